export interface Span {
  /** In the W3C form, for the work that this span causes. */
  readonly traceparent: string | undefined;
  end(attributes: Record<string, string | number | undefined>, failed: boolean): void;
}

type Kind = 'SERVER' | 'CLIENT' | 'CONSUMER';

let begin: ((name: string, kind: Kind, parent?: string) => Span) | undefined;

/** Undefined while tracing is off, which then costs nothing. */
export function startSpan(name: string, kind: Kind, parent: string | undefined): Span | undefined {
  return begin?.(name, kind, parent);
}

/** Answers with what sends the last spans. The context travels in each call's scope, so nothing is patched. */
export async function startTracing({
  service,
  cell,
}: {
  service: string;
  cell: string | null;
}): Promise<() => Promise<void>> {
  const [api, { W3CTraceContextPropagator }, resources, sdk, { OTLPTraceExporter }] =
    await Promise.all([
      import('@opentelemetry/api'),
      import('@opentelemetry/core'),
      import('@opentelemetry/resources'),
      import('@opentelemetry/sdk-trace-base'),
      import('@opentelemetry/exporter-trace-otlp-http'),
    ]);
  const provider = new sdk.BasicTracerProvider({
    resource: resources.detectResources({ detectors: [resources.envDetector] }).merge(
      resources.resourceFromAttributes({
        'service.name': `canopy-${service}`,
        'canopy.cell': cell ?? 'cluster',
      }),
    ),
    spanProcessors: [new sdk.BatchSpanProcessor(new OTLPTraceExporter({ timeoutMillis: 3_000 }))],
  });
  const tracer = provider.getTracer('canopy');
  const propagator = new W3CTraceContextPropagator();

  begin = (name, kind, traceparent) => {
    const parent = propagator.extract(api.ROOT_CONTEXT, { traceparent }, api.defaultTextMapGetter);
    const span = tracer.startSpan(name, { kind: api.SpanKind[kind] }, parent);
    const carrier: { traceparent?: string } = {};
    propagator.inject(api.trace.setSpan(parent, span), carrier, api.defaultTextMapSetter);
    return {
      traceparent: carrier.traceparent,
      end(attributes, failed) {
        if (failed) span.setStatus({ code: api.SpanStatusCode.ERROR });
        span.setAttributes(attributes).end();
      },
    };
  };
  return () => provider.shutdown().catch(() => {});
}
