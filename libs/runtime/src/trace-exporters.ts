import type { SpanExporter } from '@opentelemetry/sdk-trace-base';
import type { z } from 'zod';
import { StartError } from './configuration';
import type { ProcessVariables } from './variables';

export type TraceVariables = z.output<typeof ProcessVariables>;

const OTLP_EXPORTERS = {
  'http/json': () => import('@opentelemetry/exporter-trace-otlp-http'),
  'http/protobuf': () => import('@opentelemetry/exporter-trace-otlp-proto'),
  grpc: () => import('@opentelemetry/exporter-trace-otlp-grpc'),
};

/** Returns the names of the exporters that the variables ask for. With none, tracing is off. */
export function chosenExporters(variables: TraceVariables): string[] {
  if (variables.OTEL_SDK_DISABLED?.toLowerCase() === 'true') return [];
  const hasCollector =
    variables.OTEL_EXPORTER_OTLP_ENDPOINT ?? variables.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT;
  const names = (variables.OTEL_TRACES_EXPORTER ?? (hasCollector ? 'otlp' : 'none')).split(',');
  return names.map((name) => name.trim().toLowerCase()).filter((name) => name !== 'none');
}

/** Creates an exporter, which reads its URL and its headers from OpenTelemetry's variables itself. */
export async function createExporter(
  name: string,
  variables: TraceVariables,
): Promise<SpanExporter> {
  if (name === 'console')
    return new (await import('@opentelemetry/sdk-trace-base')).ConsoleSpanExporter();
  if (name !== 'otlp')
    throw new StartError(
      'The configuration is not valid: OTEL_TRACES_EXPORTER must be otlp, console or none.',
    );
  const protocol =
    variables.OTEL_EXPORTER_OTLP_TRACES_PROTOCOL ?? variables.OTEL_EXPORTER_OTLP_PROTOCOL;
  const { OTLPTraceExporter } = await OTLP_EXPORTERS[protocol]();
  // By default a collector that is down would delay a shutdown beyond its limit.
  const hasTimeout = Object.keys(process.env).some((name) =>
    /^OTEL_EXPORTER_OTLP_\w*TIMEOUT$/.test(name),
  );
  return new OTLPTraceExporter(hasTimeout ? {} : { timeoutMillis: 3_000 });
}
