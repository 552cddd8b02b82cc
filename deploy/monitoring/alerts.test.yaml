# Tests of the alerts: promtool test rules deploy/monitoring/alerts.test.yaml
# Each test lists every alert that fires. Those without a gateway leave out the alert about that.
rule_files: [alerts.yaml]
tests:
  - name: A healthy installation with short disturbances raises nothing
    interval: 1m
    input_series:
      - {
          series: 'canopy_bus_connected{app="gateway",bus="cluster",cell="cluster"}',
          values: '1x30',
        }
      - {
          series: 'canopy_bus_connected{app="gateway",bus="cell-1",cell="cluster"}',
          values: '1x30',
        }
      - {
          series: 'canopy_bus_connected{app="identity",bus="cluster",cell="cluster"}',
          values: '1x30',
        }
      - {
          series: 'canopy_bus_connected{app="organization",bus="cell-1",cell="cell-1"}',
          values: '1x30',
        }
      - {
          series: 'canopy_bus_connected{app="namespace",bus="cell-1",cell="cell-1"}',
          values: '1x30',
        }
      - { series: 'canopy_bus_connected{app="audit",bus="cell-1",cell="cell-1"}', values: '1x30' }
      - {
          series: 'canopy_bus_connected{app="governance",bus="cell-1",cell="cell-1"}',
          values: '1x30',
        }
      - { series: 'canopy_request_duration_seconds_count{status="200"}', values: '0+1000x30' }
      - { series: 'canopy_request_duration_seconds_count{status="503"}', values: '0+1x30' }
      - {
          series: 'canopy_request_duration_seconds_bucket{route="/access/v1/evaluation",le="0.07"}',
          values: '0+99x30',
        }
      - {
          series: 'canopy_request_duration_seconds_bucket{route="/access/v1/evaluation",le="+Inf"}',
          values: '0+100x30',
        }
      - { series: 'canopy_breaker_open{target="cell-1/audit"}', values: '0x23 1 0x5' }
      - { series: 'canopy_database_waiting{app="namespace",cell="cell-1"}', values: '0x23 9 0x5' }
      - { series: 'canopy_outbox_events{app="namespace",cell="cell-1"}', values: '3x30' }
      - {
          series: 'canopy_outbox_lag_seconds{app="namespace",cell="cell-1"}',
          values: '0x23 90 0x5',
        }
      - { series: 'canopy_unaudited_lag_seconds{app="namespace",cell="cell-1"}', values: '2x30' }
      - {
          series: 'canopy_operations_lag_seconds{app="namespace",cell="cell-1",lane="queue"}',
          values: '600x30',
        }
      - {
          series: 'canopy_consumer_lag_events{cell="cell-1",consumer="audit"}',
          values: '0x23 5000x6',
        }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples: []
  - name: Nothing is scraped
    interval: 1m
    input_series:
      - {
          series: 'canopy_bus_connected{app="identity",bus="cluster",cell="cluster"}',
          values: '1x30',
        }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyGatewaysDown"}', value: 1 }
  - name: The audit service dies while nobody calls it
    interval: 1m
    input_series:
      - {
          series: 'canopy_bus_connected{app="gateway",bus="cluster",cell="cluster"}',
          values: '1x30',
        }
      - {
          series: 'canopy_bus_connected{app="gateway",bus="cell-1",cell="cluster"}',
          values: '1x30',
        }
      - {
          series: 'canopy_bus_connected{app="identity",bus="cluster",cell="cluster"}',
          values: '1x30',
        }
      - {
          series: 'canopy_bus_connected{app="organization",bus="cell-1",cell="cell-1"}',
          values: '1x30',
        }
      - {
          series: 'canopy_bus_connected{app="namespace",bus="cell-1",cell="cell-1"}',
          values: '1x30',
        }
      - {
          series: 'canopy_bus_connected{app="audit",bus="cell-1",cell="cell-1"}',
          values: '1x5 stale',
        }
      - {
          series: 'canopy_bus_connected{app="governance",bus="cell-1",cell="cell-1"}',
          values: '1x30',
        }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyServiceDown"}', value: 1 }
  - name: One request in twenty fails
    interval: 1m
    input_series:
      - { series: 'canopy_request_duration_seconds_count{status="200"}', values: '0+95x30' }
      - { series: 'canopy_request_duration_seconds_count{status="503"}', values: '0+5x30' }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyRequestsFailing"}', value: 1 }
  - name: One decision in ten is slow
    interval: 1m
    input_series:
      - {
          series: 'canopy_request_duration_seconds_bucket{route="/access/v1/evaluation",le="0.07"}',
          values: '0+90x30',
        }
      - {
          series: 'canopy_request_duration_seconds_bucket{route="/access/v1/evaluation",le="0.25"}',
          values: '0+100x30',
        }
      - {
          series: 'canopy_request_duration_seconds_bucket{route="/access/v1/evaluation",le="+Inf"}',
          values: '0+100x30',
        }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyDecisionsSlow"}', value: 1 }
  - name: A service stops answering
    interval: 1m
    input_series:
      - { series: 'canopy_breaker_open{target="cell-1/audit"}', values: '0x5 1x25' }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyBreakerOpen"}', value: 1 }
  - name: A service loses NATS
    interval: 1m
    input_series:
      - {
          series: 'canopy_bus_connected{app="audit",bus="cell-1",cell="cell-1"}',
          values: '1x5 0x25',
        }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyBusUnreachable"}', value: 1 }
  - name: A service loses its database
    interval: 1m
    input_series:
      - { series: 'canopy_database_waiting{app="namespace",cell="cell-1"}', values: '0x30' }
      - { series: 'canopy_outbox_events{app="namespace",cell="cell-1"}', values: '0x5 stale' }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyDatabaseUnreachable"}', value: 1 }
  - name: Work keeps waiting for connections
    interval: 1m
    input_series:
      - { series: 'canopy_database_waiting{app="namespace",cell="cell-1"}', values: '4x30' }
      - { series: 'canopy_outbox_events{app="namespace",cell="cell-1"}', values: '0x30' }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyPoolExhausted"}', value: 1 }
  - name: A relay stalls
    interval: 1m
    input_series:
      - { series: 'canopy_outbox_lag_seconds{app="namespace",cell="cell-1"}', values: '0+60x30' }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyEventsUnpublished"}', value: 1 }
  - name: Published events get no receipt
    interval: 1m
    input_series:
      - { series: 'canopy_unaudited_lag_seconds{app="namespace",cell="cell-1"}', values: '0+60x30' }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyEventsUnaudited"}', value: 1 }
  - name: A follow-up keeps failing
    interval: 1m
    input_series:
      - {
          series: 'canopy_operations_lag_seconds{app="namespace",cell="cell-1",lane="follow_ups"}',
          values: '0+60x30',
        }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyCopiesBehind"}', value: 1 }
  - name: A mail keeps failing
    interval: 1m
    input_series:
      - {
          series: 'canopy_operations_lag_seconds{app="namespace",cell="cell-1",lane="queue"}',
          values: '1200+60x30',
        }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyQueueStuck"}', value: 1 }
  - name: A subscriber stays behind
    interval: 1m
    input_series:
      - { series: 'canopy_consumer_lag_events{cell="cell-1",consumer="index"}', values: '5000x30' }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing",alertname!="CanopyGatewaysDown"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="CanopyConsumerBehind"}', value: 1 }
