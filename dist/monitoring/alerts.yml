# Alert rules for Prometheus. Name this file under rule_files, and call the scrape job "catsteer".
groups:
  - name: catsteer
    rules:
      - alert: CatsteerDown
        expr: up{job="catsteer"} == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} does not answer."

      - alert: CatsteerHeadendsWithoutPath
        expr: catsteer_headends_without_path > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $value }} headends have no path to {{ $labels.service }}."
          description: "`catsteer explain` says what rules each instance out."

      - alert: CatsteerPathsNotTaken
        expr: catsteer_paths_unconfirmed > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Headends have not taken {{ $value }} paths from {{ $labels.instance }}."
          description: "`catsteer show policies` gives each headend's answer."

      - alert: CatsteerBgpSessionDown
        expr: catsteer_bgp_session_up == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} has no BGP session with {{ $labels.peer }}."
          description: "`catsteer show peers` gives the last error."

      - alert: CatsteerBgpSessionFlapping
        expr: increase(catsteer_bgp_sessions_total[15m]) > 3
        labels: { severity: warning }
        annotations:
          summary: "The BGP session of {{ $labels.instance }} with {{ $labels.peer }} keeps restarting."

      - alert: CatsteerRoutesWithheld
        expr: catsteer_bgp_routes_withheld > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.peer }} cannot take {{ $value }} routes."
          description: "`catsteer show policies` says why each was not sent."

      - alert: CatsteerPcepSessionDown
        # An address that may only ask for paths, and never has, is no outage.
        expr: catsteer_pcep_session_up == 0 and catsteer_pcep_sessions_total > 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} has lost its PCEP session with {{ $labels.peer }}."

      - alert: CatsteerInstanceOut
        expr: catsteer_instance_available == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance_name }} of {{ $labels.service }} is unavailable or silent."

      - alert: CatsteerInstanceOverloaded
        expr: catsteer_instance_load > 1 and catsteer_instance_available == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance_name }} of {{ $labels.service }} has more work than it can do."

      - alert: CatsteerStoreNotWritable
        expr: catsteer_store_writable == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} cannot write to its state folder."
          description: "Changes through the API are refused. The log names the cause."

      - alert: CatsteerHeapNearlyFull
        # The least use in a while is close to what no collection can free.
        expr: >-
          sum by (job, instance) (min_over_time(jvm_memory_used_bytes{job="catsteer", area="heap"}[30m]))
          > 0.8 * sum by (job, instance) (jvm_memory_max_bytes{job="catsteer", area="heap"} > 0)
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} is short of memory."
          description: "Raise -Xmx in CATSTEER_OPTS."
