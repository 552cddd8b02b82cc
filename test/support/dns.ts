import dns2 from 'dns2';

/** A real DNS server on loopback. */
export class DnsServer {
  readonly records = new Map<string, string[]>();
  /** These have the address 127.0.0.1. */
  readonly hosts = new Set<string>();
  /** Questions about these get no answer. */
  readonly silent = new Set<string>();
  private readonly server = dns2.createServer({
    udp: true,
    handle: (request, send) => {
      const response = dns2.Packet.createResponseFromRequest(request);
      const [{ name, type }] = request.questions as { name: string; type?: number }[];
      if (this.silent.has(name.toLowerCase())) return;
      if (type === dns2.Packet.TYPE.A && this.hosts.has(name.toLowerCase()))
        response.answers.push({
          name,
          type,
          class: dns2.Packet.CLASS.IN,
          ttl: 0,
          address: '127.0.0.1',
        });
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
