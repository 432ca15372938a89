# promtool test rules infra/prometheus/rules.test.yml
rule_files: [rules.yml]
evaluation_interval: 1m

tests:
  - name: two replicas report one alert, which then resolves
    interval: 1m
    input_series:
      - series: arcwatch_alerts_firing{instance="a",stack="harbour",subscription="quay",kind="rate",severity="critical"}
        values: 0 2 0
      - series: arcwatch_alerts_firing{instance="b",stack="harbour",subscription="quay",kind="rate",severity="critical"}
        values: 0 2 0
    alert_rule_test:
      - { alertname: ArcwatchAlertsFiring, eval_time: 0m }
      - alertname: ArcwatchAlertsFiring
        eval_time: 1m
        exp_alerts:
          - exp_labels: { stack: harbour, subscription: quay, kind: rate, severity: critical }
            exp_annotations: { summary: "harbour, quay: 2 firing of kind rate" }
      - { alertname: ArcwatchAlertsFiring, eval_time: 2m }

  - name: a stack that cannot be measured, beside one that can
    interval: 1m
    input_series:
      - { series: 'arcwatch_trusted_ratio{stack="slope",subscription="default"}', values: 0.25x70 }
      - { series: 'arcwatch_trusted_ratio{stack="harbour",subscription="default"}', values: 0.9x70 }
      - { series: 'arcwatch_trusted_ratio{stack="harbour",subscription="quay"}', values: 0x70 }
      - { series: 'arcwatch_points{stack="harbour",subscription="quay"}', values: 40x70 }
      - { series: 'arcwatch_points{stack="slope",subscription="quay"}', values: 0x70 }
      - { series: 'arcwatch_points{stack="harbour",subscription="sea"}', values: 0x70 }
      - { series: 'arcwatch_reference_lost{stack="slope"}', values: 1x70 }
      - { series: 'arcwatch_reference_lost{stack="harbour"}', values: 0x70 }
      - { series: 'arcwatch_newest_acquisition_age_seconds{stack="slope"}', values: 3456000+60x70 }
      - { series: 'arcwatch_newest_acquisition_age_seconds{stack="harbour"}', values: 2073600+60x70 }
    alert_rule_test:
      - { alertname: ArcwatchStackUntrusted, eval_time: 59m }
      - alertname: ArcwatchStackUntrusted
        eval_time: 61m
        exp_alerts:
          - exp_labels: { stack: slope, severity: warning }
            exp_annotations: { summary: "slope: only 25% of the points are trusted" }
      - alertname: ArcwatchAreaEmpty
        eval_time: 16m
        exp_alerts:
          - exp_labels: { subscription: sea, severity: warning }
            exp_annotations: { summary: "sea has no point in any stack, so it watches nothing" }
      - alertname: ArcwatchReferenceLost
        eval_time: 16m
        exp_alerts:
          - exp_labels: { stack: slope, severity: warning }
            exp_annotations: { summary: "slope: the reference point is lost, and its neighbours stand in for it" }
      - { alertname: ArcwatchNoNewAcquisition, eval_time: 59m }
      - alertname: ArcwatchNoNewAcquisition
        eval_time: 61m
        exp_alerts:
          - exp_labels: { stack: slope, severity: warning }
            exp_annotations: { summary: "slope: the newest acquisition is 40 days old" }

  - name: a replica stops answering, and then services vanish
    interval: 1m
    input_series:
      - { series: 'up{job="arcwatch-resolver",instance="a"}', values: 1 0 1 0 0 0 }
      - { series: 'up{job="other",instance="b"}', values: 0x5 }
      - { series: 'arcwatch_acquisitions_ingested_total{stack="harbour"}', values: 1x9 stale }
      - { series: 'arcwatch_messages_total{stage="arcs"}', values: 1x20 }
      - { series: 'arcwatch_messages_total{stage="network"}', values: 1x20 }
      - { series: 'arcwatch_messages_total{stage="alert"}', values: 1x9 stale }
    alert_rule_test:
      - { alertname: ArcwatchReplicaDown, eval_time: 4m }
      - alertname: ArcwatchReplicaDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: { job: arcwatch-resolver, instance: a, severity: warning }
            exp_annotations: { summary: arcwatch-resolver at a does not answer }
      - { alertname: ArcwatchStageMissing, eval_time: 14m }
      - alertname: ArcwatchStageMissing
        eval_time: 16m
        exp_alerts:
          - exp_labels: { stage: ingest, severity: critical }
            exp_annotations: { summary: "Nothing runs the ingest stage, so no new motion can be reported" }
          - exp_labels: { stage: alert, severity: critical }
            exp_annotations: { summary: "Nothing runs the alert stage, so no new motion can be reported" }

  - name: one replica is stuck, one works through a backfill, one is idle, and one cannot keep up
    interval: 1m
    input_series:
      - { series: 'arcwatch_lag_messages{stage="arcs",instance="a"}', values: 7x70 }
      - { series: 'arcwatch_messages_total{stage="arcs",instance="a"}', values: 50x70 }
      - { series: 'arcwatch_lag_messages{stage="arcs",instance="b"}', values: 9000-100x70 }
      - { series: 'arcwatch_messages_total{stage="arcs",instance="b"}', values: 0+100x70 }
      - { series: 'arcwatch_lag_messages{stage="alert",instance="c"}', values: 0x70 }
      - { series: 'arcwatch_messages_total{stage="alert",instance="c"}', values: 50x70 }
      - { series: 'arcwatch_lag_messages{stage="network",instance="b"}', values: 10+5x70 }
      - { series: 'arcwatch_messages_total{stage="network",instance="b"}', values: 0+20x70 }
    alert_rule_test:
      - alertname: ArcwatchStageStalled
        eval_time: 16m
        exp_alerts:
          - exp_labels: { stage: arcs, instance: a, severity: critical }
            exp_annotations: { summary: The arcs stage at a applies none of 7 waiting messages }
      - { alertname: ArcwatchStageFallingBehind, eval_time: 50m }
      - alertname: ArcwatchStageFallingBehind
        eval_time: 65m
        exp_alerts:
          - exp_labels: { stage: network, severity: warning }
            exp_annotations: { summary: The backlog of the network stage has grown for an hour }

  - name: an outage lasts, and a rebalance does not
    interval: 1m
    input_series:
      - { series: 'arcwatch_rewinds_total{stage="alert"}', values: 0+30x15 }
      - { series: 'arcwatch_rewinds_total{stage="arcs"}', values: 0 1x14 }
    alert_rule_test:
      - alertname: ArcwatchStageRewinding
        eval_time: 12m
        exp_alerts:
          - exp_labels: { stage: alert, severity: critical }
            exp_annotations: { summary: "The alert stage keeps going back to its checkpoint: look at Kafka and Redis" }

  - name: bad input is reported for an hour, also when it came before the first scrape
    interval: 1m
    input_series:
      - { series: 'arcwatch_dead_letters_total{stage="arcs"}', values: 0x69 1x70 }
      - { series: 'arcwatch_dead_letters_total{stage="network"}', values: _x70 1x70 }
      - { series: 'arcwatch_dead_letters_total{stage="alert"}', values: 0x140 }
      - { series: 'arcwatch_acquisitions_refused_total{stack="harbour"}', values: 0x69 1x70 }
      - { series: 'arcwatch_acquisitions_refused_total{stack="slope"}', values: _x70 1x70 }
    alert_rule_test:
      - { alertname: ArcwatchDeadLetters, eval_time: 65m }
      - alertname: ArcwatchDeadLetters
        eval_time: 75m
        exp_alerts:
          - exp_labels: { stage: arcs, severity: critical }
            exp_annotations: { summary: The arcs stage sent a message to the dead-letter topic within the last hour }
          - exp_labels: { stage: network, severity: critical }
            exp_annotations: { summary: The network stage sent a message to the dead-letter topic within the last hour }
      - { alertname: ArcwatchDeadLetters, eval_time: 135m }
      - alertname: ArcwatchAcquisitionRefused
        eval_time: 75m
        exp_alerts:
          - exp_labels: { stack: harbour, severity: warning }
            exp_annotations:
              { summary: "harbour: a file was refused within the last hour, and the log of ingest says why" }
          - exp_labels: { stack: slope, severity: warning }
            exp_annotations:
              { summary: "slope: a file was refused within the last hour, and the log of ingest says why" }
      - { alertname: ArcwatchAcquisitionRefused, eval_time: 135m }

  - name: a delivery waits, fails, and is sent again
    interval: 1m
    input_series:
      - { series: 'arcwatch_deliveries_oldest_seconds{channel="email"}', values: 0+60x20 0 }
      - { series: 'arcwatch_deliveries_failed{instance="a"}', values: 0x20 1 0 }
      - { series: 'arcwatch_deliveries_failed{instance="b"}', values: 0x20 1 0 }
    alert_rule_test:
      - { alertname: ArcwatchDeliveriesDelayed, eval_time: 15m }
      - alertname: ArcwatchDeliveriesDelayed
        eval_time: 20m
        exp_alerts:
          - exp_labels: { channel: email, severity: warning }
            exp_annotations: { summary: A delivery by email has waited for 20m 0s }
      - alertname: ArcwatchDeliveriesFailed
        eval_time: 21m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "Subscribers were not told: the failed list holds 1" }
      - { alertname: ArcwatchDeliveriesFailed, eval_time: 22m }

  - name: of two stacks, one is lost and then loses its ingest too, while Redis fills
    interval: 1m
    input_series:
      - { series: 'arcwatch_stack_lost{instance="a",stack="slope"}', values: 0 0 1x20 }
      - { series: 'arcwatch_stack_lost{instance="b",stack="slope"}', values: 0 0 1x20 }
      - { series: 'arcwatch_stack_lost{instance="a",stack="harbour"}', values: 0x22 }
      - { series: 'arcwatch_acquisitions_ingested_total{stack="harbour"}', values: 0x22 }
      - { series: 'arcwatch_acquisitions_ingested_total{stack="slope"}', values: 0x4 stale }
      - { series: 'arcwatch_redis_memory_ratio{instance="a"}', values: 0.5x4 0.85x17 }
    alert_rule_test:
      - { alertname: ArcwatchStackLost, eval_time: 1m }
      - alertname: ArcwatchStackLost
        eval_time: 2m
        exp_alerts:
          - exp_labels: { stack: slope, severity: critical }
            exp_annotations: { summary: "slope was ingested and has no results: rebuild or restore it" }
      - { alertname: ArcwatchStackUnwatched, eval_time: 9m }
      - alertname: ArcwatchStackUnwatched
        eval_time: 11m
        exp_alerts:
          - exp_labels: { stack: slope, severity: critical }
            exp_annotations: { summary: "slope: no ingest watches it, so its new acquisitions are not seen" }
      - { alertname: ArcwatchRedisNearlyFull, eval_time: 9m }
      - alertname: ArcwatchRedisNearlyFull
        eval_time: 11m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "Redis uses 85% of its memory, and the stages stop when it is full" }
