# Every replica reports the same gauges of the ground and of the delivery queue, so those are taken by max, not sum.
groups:
  - name: arcwatch-ground
    rules:
      - alert: ArcwatchAlertsFiring
        expr: max by (stack, subscription, kind, severity) (arcwatch_alerts_firing) > 0
        annotations:
          summary: "{{ $labels.stack }}, {{ $labels.subscription }}: {{ $value }} firing of kind {{ $labels.kind }}"

      - alert: ArcwatchStackUntrusted
        expr: max by (stack) (arcwatch_trusted_ratio{subscription="default"}) < 0.5
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.stack }}: only {{ $value | humanizePercentage }} of the points are trusted"

      - alert: ArcwatchAreaEmpty
        expr: max by (subscription) (arcwatch_points) == 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.subscription }} has no point in any stack, so it watches nothing"

      - alert: ArcwatchReferenceLost
        expr: max by (stack) (arcwatch_reference_lost) == 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.stack }}: the reference point is lost, and its neighbours stand in for it"

      - alert: ArcwatchNoNewAcquisition
        expr: min by (stack) (arcwatch_newest_acquisition_age_seconds) / 86400 > 30
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.stack }}: the newest acquisition is {{ $value | printf "%.0f" }} days old'

  - name: arcwatch-pipeline
    rules:
      - alert: ArcwatchReplicaDown
        expr: up{job=~"arcwatch.*"} == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.job }} at {{ $labels.instance }} does not answer"

      # A stopped container leaves service discovery, and then there is no `up` to be 0.
      - alert: ArcwatchStageMissing
        expr: >-
          label_replace(absent(arcwatch_acquisitions_ingested_total), "stage", "ingest", "", "")
          or absent(arcwatch_messages_total{stage="arcs"})
          or absent(arcwatch_messages_total{stage="network"})
          or absent(arcwatch_messages_total{stage="alert"})
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "Nothing runs the {{ $labels.stage }} stage, so no new motion can be reported"

      - alert: ArcwatchStackLost
        expr: max by (stack) (arcwatch_stack_lost) == 1
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.stack }} was ingested and has no results: rebuild or restore it"

      # The alert service has a series for every stack, and ingest one for each that it watches.
      - alert: ArcwatchStackUnwatched
        expr: count by (stack) (arcwatch_stack_lost) unless count by (stack) (arcwatch_acquisitions_ingested_total)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.stack }}: no ingest watches it, so its new acquisitions are not seen"

      - alert: ArcwatchRedisNearlyFull
        expr: max(arcwatch_redis_memory_ratio) >= 0.8
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Redis uses {{ $value | humanizePercentage }} of its memory, and the stages stop when it is full"

      # By replica: one that is stuck holds up its stacks while the others work on.
      - alert: ArcwatchStageStalled
        expr: arcwatch_lag_messages > 0 and increase(arcwatch_messages_total[10m]) == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "The {{ $labels.stage }} stage at {{ $labels.instance }} applies none of {{ $value }} waiting messages"

      - alert: ArcwatchStageFallingBehind
        expr: sum by (stage) (deriv(arcwatch_lag_messages[30m])) > 0 and sum by (stage) (arcwatch_lag_messages) > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "The backlog of the {{ $labels.stage }} stage has grown for an hour"

      - alert: ArcwatchStageRewinding
        expr: sum by (stage) (increase(arcwatch_rewinds_total[5m])) > 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: "The {{ $labels.stage }} stage keeps going back to its checkpoint: look at Kafka and Redis"

      # A fault at start comes before the first scrape, where increase() cannot see it: hence each second clause.
      - alert: ArcwatchDeadLetters
        expr: >-
          sum by (stage) (
            increase(arcwatch_dead_letters_total[1h]) > 0
            or (arcwatch_dead_letters_total > 0 unless arcwatch_dead_letters_total offset 1h)
          )
        labels: { severity: critical }
        annotations:
          summary: "The {{ $labels.stage }} stage sent a message to the dead-letter topic within the last hour"

      - alert: ArcwatchAcquisitionRefused
        expr: >-
          sum by (stack) (
            increase(arcwatch_acquisitions_refused_total[1h]) > 0
            or (arcwatch_acquisitions_refused_total > 0 unless arcwatch_acquisitions_refused_total offset 1h)
          )
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.stack }}: a file was refused within the last hour, and the log of ingest says why"

      - alert: ArcwatchDeliveriesDelayed
        expr: max by (channel) (arcwatch_deliveries_oldest_seconds) > 900
        labels: { severity: warning }
        annotations:
          summary: "A delivery by {{ $labels.channel }} has waited for {{ $value | humanizeDuration }}"

      - alert: ArcwatchDeliveriesFailed
        expr: max(arcwatch_deliveries_failed) > 0
        labels: { severity: critical }
        annotations:
          summary: "Subscribers were not told: the failed list holds {{ $value }}"
