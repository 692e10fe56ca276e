# afft compare --size 1024 --baselines examples/baseline.yaml
formatVersion: 1
kind: baselines
processors:
  - id: example
    label: Made-up example
    kind: asic
    basis: synthesis
    source: Made-up figures that show the format
    covers: core and memories
    flexible: true
    process: 28 nm
    wordBits: 12
    points:
      - { size: 1024, energy: 9.5 nJ, throughput: 2 GS/s, area: 0.12 mm2 }
      - { size: 4096, energy: 46.5 nJ, throughput: 2 GS/s, area: 0.12 mm2 }
