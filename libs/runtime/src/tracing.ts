import { chosenExporters, createExporter, type TraceVariables } from './trace-exporters';

export interface Span {
  /** The W3C `traceparent` value to pass to the work that this span causes. */
  readonly traceparent: string | undefined;
  end(attributes: Record<string, string | number | undefined>, failed: boolean): void;
}

type Kind = 'SERVER' | 'CLIENT' | 'CONSUMER';

let begin: ((name: string, kind: Kind, parent?: string) => Span) | undefined;

/** Starts a tracing span. While tracing is off, this costs nothing and returns undefined. */
export function startSpan(name: string, kind: Kind, parent: string | undefined): Span | undefined {
  return begin?.(name, kind, parent);
}

/**
 * Starts tracing if the variables ask for it, and returns a function that sends the remaining spans at shutdown. The trace
 * context is passed in each call's scope, so no library needs to be patched.
 */
export async function startTracing(
  variables: TraceVariables,
  { service, cell }: { service: string; cell: string | null },
): Promise<() => Promise<void>> {
  const names = chosenExporters(variables);
  if (names.length === 0) return () => Promise.resolve();
  const [api, { W3CTraceContextPropagator }, resources, sdk, exporters] = await Promise.all([
    import('@opentelemetry/api'),
    import('@opentelemetry/core'),
    import('@opentelemetry/resources'),
    import('@opentelemetry/sdk-trace-base'),
    Promise.all(names.map((name) => createExporter(name, variables))),
  ]);
  const defaults = { 'service.name': `canopy-${service}`, 'canopy.cell': cell ?? 'cluster' };
  const provider = new sdk.BasicTracerProvider({
    resource: resources
      .resourceFromAttributes(defaults)
      .merge(resources.detectResources({ detectors: [resources.envDetector] })),
    spanProcessors: exporters.map((exporter) => new sdk.BatchSpanProcessor(exporter)),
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
