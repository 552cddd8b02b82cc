import dns2 from 'dns2';

/** A real DNS server on loopback that serves TXT records. */
export class DnsServer {
  readonly records = new Map<string, string[]>();
  private readonly server = dns2.createServer({
    udp: true,
    handle: (request, send) => {
      const response = dns2.Packet.createResponseFromRequest(request);
      const [{ name }] = request.questions;
      for (const data of this.records.get(name.toLowerCase()) ?? []) {
        response.answers.push({
          name,
          type: dns2.Packet.TYPE.TXT,
          class: dns2.Packet.CLASS.IN,
          ttl: 0,
          data,
        });
      }
      send(response);
    },
  });

  /** Answers with its address. */
  async start() {
    await this.server.listen({ udp: { port: 0, address: '127.0.0.1' } });
    return `127.0.0.1:${this.server.addresses().udp.port}`;
  }

  stop() {
    return this.server.close();
  }
}
