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
          runbook: docs/operate/runbook.md#canopygatewaysdown
      - alert: CanopyServiceDown
        # Each cell that a gateway knows must have every service, and the cluster must have identity.
        expr: |
          (
            label_replace(group by (bus) (canopy_bus_connected{app="gateway", bus="cluster"}), "app", "identity", "", "")
            or label_replace(group by (bus) (canopy_bus_connected{app="gateway", bus!="cluster"}), "app", "organization", "", "")
            or label_replace(group by (bus) (canopy_bus_connected{app="gateway", bus!="cluster"}), "app", "namespace", "", "")
            or label_replace(group by (bus) (canopy_bus_connected{app="gateway", bus!="cluster"}), "app", "audit", "", "")
            or label_replace(group by (bus) (canopy_bus_connected{app="gateway", bus!="cluster"}), "app", "governance", "", "")
          ) unless group by (app, bus) (canopy_bus_connected)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'No replica of {{ $labels.app }} is running in {{ $labels.bus }}'
          runbook: docs/operate/runbook.md#canopyservicedown
      - alert: CanopyRequestsFailing
        expr: |
          sum(rate(canopy_request_duration_seconds_count{status=~"5.."}[5m]))
            / sum(rate(canopy_request_duration_seconds_count[5m])) > 0.01
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'Over 1% of requests fail'
          runbook: docs/operate/runbook.md#canopyrequestsfailing
      - alert: CanopyDecisionsSlow
        expr: |
          histogram_quantile(0.95, sum by (le) (
            rate(canopy_request_duration_seconds_bucket{route="/access/v1/evaluation"}[5m]))) > 0.07
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: 'One decision in twenty takes over 70 ms'
          runbook: docs/operate/runbook.md#canopydecisionsslow
      - alert: CanopyBreakerOpen
        expr: |
          max by (target) (canopy_breaker_open) == 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.target }} is not answering'
          runbook: docs/operate/runbook.md#canopybreakeropen
      - alert: CanopyBusUnreachable
        expr: |
          min by (bus) (canopy_bus_connected) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'A process cannot reach the NATS of {{ $labels.bus }}'
          runbook: docs/operate/runbook.md#canopybusunreachable
      - alert: CanopyDatabaseUnreachable
        expr: |
          max by (app, cell) (canopy_database_waiting) unless max by (app, cell) (canopy_outbox_events)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.app }} of {{ $labels.cell }} cannot read its database'
          runbook: docs/operate/runbook.md#canopydatabaseunreachable
      - alert: CanopyPoolExhausted
        expr: |
          min_over_time(canopy_database_waiting[2m]) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.app }} of {{ $labels.cell }} keeps waiting for connections'
          runbook: docs/operate/runbook.md#canopypoolexhausted
      - alert: CanopyEventsUnpublished
        expr: |
          max by (app, cell) (canopy_outbox_lag_seconds) > 60
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'Events of {{ $labels.app }} in {{ $labels.cell }} are not reaching the stream'
          runbook: docs/operate/runbook.md#canopyeventsunpublished
      - alert: CanopyEventsUnaudited
        expr: |
          max by (app, cell) (canopy_unaudited_lag_seconds) > 120
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'Events of {{ $labels.app }} in {{ $labels.cell }} are not reaching the audit log'
          runbook: docs/operate/runbook.md#canopyeventsunaudited
      - alert: CanopyCopiesBehind
        expr: |
          max by (app, cell) (canopy_operations_lag_seconds{lane="follow_ups"}) > 120
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.app }} of {{ $labels.cell }} cannot finish its work: run canopy doctor'
          runbook: docs/operate/runbook.md#canopycopiesbehind
      - alert: CanopyQueueStuck
        expr: |
          max by (app, cell) (canopy_operations_lag_seconds{lane="queue"}) > 1800
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'Mail or another job of {{ $labels.app }} in {{ $labels.cell }} has waited half an hour'
          runbook: docs/operate/runbook.md#canopyqueuestuck
      - alert: CanopyConsumerBehind
        expr: |
          max by (cell, consumer) (min_over_time(canopy_consumer_lag_events[10m])) > 1000
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.consumer }} is far behind in {{ $labels.cell }}'
          runbook: docs/operate/runbook.md#canopyconsumerbehind
