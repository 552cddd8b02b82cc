groups:
  - name: canopy
    rules:
      - alert: CanopyGatewaysDown
        expr: |
          absent(canopy_bus_connected{app="gateway"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'No gateway is being scraped'
      - alert: CanopyRequestsFailing
        expr: |
          sum(rate(canopy_request_duration_seconds_count{status=~"5.."}[5m]))
            / sum(rate(canopy_request_duration_seconds_count[5m])) > 0.01
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'Over 1% of requests fail'
      - alert: CanopyDecisionsSlow
        expr: |
          histogram_quantile(0.95, sum by (le) (
            rate(canopy_request_duration_seconds_bucket{route="/access/v1/evaluation"}[5m]))) > 0.07
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: 'One decision in twenty takes over 70 ms'
      - alert: CanopyBreakerOpen
        expr: |
          max by (target) (max_over_time(canopy_breaker_open[1m])) == 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.target }} is not answering'
      - alert: CanopyBusUnreachable
        expr: |
          min by (bus) (canopy_bus_connected) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'A process cannot reach the NATS of {{ $labels.bus }}'
      - alert: CanopyDatabaseUnreachable
        expr: |
          max by (app, cell) (canopy_database_waiting) unless max by (app, cell) (canopy_outbox_events)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.app }} of {{ $labels.cell }} cannot read its database'
      - alert: CanopyPoolExhausted
        expr: |
          min_over_time(canopy_database_waiting[2m]) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.app }} of {{ $labels.cell }} keeps waiting for connections'
      - alert: CanopyEventsUnpublished
        expr: |
          max by (app, cell) (canopy_outbox_lag_seconds) > 60
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'Events of {{ $labels.app }} in {{ $labels.cell }} are not reaching the stream'
      - alert: CanopyCopiesBehind
        expr: |
          max by (app, cell) (canopy_operations_lag_seconds{lane="follow_ups"}) > 120
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.app }} of {{ $labels.cell }} cannot finish its work: run canopy doctor'
      - alert: CanopyQueueStuck
        expr: |
          max by (app, cell) (canopy_operations_lag_seconds{lane="queue"}) > 1800
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'Mail or another job of {{ $labels.app }} in {{ $labels.cell }} has waited half an hour'
      - alert: CanopyConsumerBehind
        expr: |
          max by (cell, consumer) (min_over_time(canopy_consumer_lag_events[10m])) > 1000
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.consumer }} is far behind in {{ $labels.cell }}'
