# Published results: what the models must reproduce. Nothing here is ever an input to a model.
#
# design: a file in examples/, if any, and knobs over it.    measure: figures of the estimate, added up.
# use: "fit" if a model parameter was worked back from this figure, else "derived".
# A figure with no tolerance is shown but not gated; the differences below say why.
formatVersion: 1
kind: published
name: xiao-2024
citation: T. P. Xiao et al., "Analog fast Fourier transforms for scalable and efficient signal processing", arXiv:2409.19071

figures:
  - label: "Energy per output, K = 16, with SRAM"
    published: 4.51 pJ
    tolerance: 1%
    use: derived
    source: Supplementary 12.2
    example: paper-4096
    design: { size: 256, factors: 16x16 }
    measure: [metrics.energy]
    per: metrics.conversions
  - label: "Energy per output, K = 256, without SRAM"
    published: 5.75 pJ
    tolerance: 1%
    use: derived
    source: Supplementary 12.2
    example: paper-4096
    design: { size: 256, factors: 256 }
    measure: [metrics.energy]
    per: metrics.conversions
  - label: "4096: throughput"
    published: 31.5 GS/s
    tolerance: 1%
    use: derived
    source: Supplementary 12.3
    example: paper-4096
    measure: [metrics.throughput]
  - label: "4096: latency"
    published: 1040 ns
    tolerance: 1%
    use: derived
    source: Supplementary 12.3
    example: paper-4096
    measure: [metrics.latency]
  - label: "4096: operations"
    published: 32.3 TOPS
    tolerance: 1%
    use: derived
    source: Supplementary 12.3
    example: paper-4096
    measure: [metrics.operations]
  - label: "4096, 40 nm: area"
    published: 5.424 mm2
    tolerance: 1%
    use: fit
    source: Table S6
    example: paper-4096
    measure: [metrics.area]
  - label: "4096, 40 nm: area of array"
    published: 0.839 mm2
    tolerance: 1%
    use: fit
    source: Table S6
    example: paper-4096
    measure: [area.array]
  - label: "4096, 40 nm: area of drivers"
    published: 0.461 mm2
    tolerance: 1%
    use: fit
    source: Table S6
    example: paper-4096
    measure: [area.drivers]
  - label: "4096, 40 nm: area of column circuits"
    published: 1.663 mm2
    tolerance: 1%
    use: fit
    source: Table S6
    example: paper-4096
    measure: [area.integrators]
  - label: "4096, 40 nm: area of comparators"
    published: 0.208 mm2
    tolerance: 1%
    use: fit
    source: Table S6
    example: paper-4096
    measure: [area.adc]
  - label: "4096, 40 nm: area of registers"
    published: 0.629 mm2
    tolerance: 1%
    use: fit
    source: Table S6
    example: paper-4096
    measure: [area.registers]
  - label: "4096, 40 nm: area of ramp generators"
    published: 0.056 mm2
    tolerance: 1%
    use: fit
    source: Table S6
    example: paper-4096
    measure: [area.rampGenerators]
  - label: "4096, 40 nm: area of charge pumps"
    published: 0.5 mm2
    tolerance: 1%
    use: derived
    source: Table S6
    example: paper-4096
    measure: [area.chargePumps]
  - label: "4096, 40 nm: area of SRAM"
    published: 0.081 mm2
    use: fit
    source: Table S6
    example: paper-4096
    measure: [area.sram]
  - label: "4096, 40 nm: area of overhead"
    published: 0.987 mm2
    use: derived
    source: Table S6
    example: paper-4096
    measure: [area.overhead]
  - label: "4096, 40 nm: throughput per area"
    published: 5.81 GS/s/mm2
    tolerance: 1%
    use: fit
    source: Supplementary 12.4
    example: paper-4096
    measure: [metrics.density]
  - label: "4096, 22 nm: area"
    published: 2.448 mm2
    tolerance: 2.5%
    use: derived
    source: Table S6
    example: paper-4096
    design: { node: 22nm }
    measure: [metrics.area]
  - label: "4096, 22 nm: area of array"
    published: 0.254 mm2
    tolerance: 1%
    use: derived
    source: Table S6
    example: paper-4096
    design: { node: 22nm }
    measure: [area.array]
  - label: "4096, 22 nm: area of drivers"
    published: 0.139 mm2
    tolerance: 1%
    use: derived
    source: Table S6
    example: paper-4096
    design: { node: 22nm }
    measure: [area.drivers]
  - label: "4096, 22 nm: area of column circuits"
    published: 0.973 mm2
    tolerance: 1%
    use: derived
    source: Table S6
    example: paper-4096
    design: { node: 22nm }
    measure: [area.integrators]
  - label: "4096, 22 nm: area of comparators"
    published: 0.063 mm2
    tolerance: 1%
    use: derived
    source: Table S6
    example: paper-4096
    design: { node: 22nm }
    measure: [area.adc]
  - label: "4096, 22 nm: area of registers"
    published: 0.19 mm2
    tolerance: 1%
    use: derived
    source: Table S6
    example: paper-4096
    design: { node: 22nm }
    measure: [area.registers]
  - label: "4096, 22 nm: area of ramp generators"
    published: 0.017 mm2
    tolerance: 1%
    use: derived
    source: Table S6
    example: paper-4096
    design: { node: 22nm }
    measure: [area.rampGenerators]
  - label: "4096, 22 nm: area of charge pumps"
    published: 0.339 mm2
    tolerance: 1%
    use: derived
    source: Table S6
    example: paper-4096
    design: { node: 22nm }
    measure: [area.chargePumps]
  - label: "4096, 22 nm: area of SRAM"
    published: 0.019 mm2
    use: fit
    source: Table S6
    example: paper-4096
    design: { node: 22nm }
    measure: [area.sram]
  - label: "4096, 22 nm: area of overhead"
    published: 0.455 mm2
    use: derived
    source: Table S6
    example: paper-4096
    design: { node: 22nm }
    measure: [area.overhead]
  - label: "4096, 22 nm: throughput per area"
    published: 12.9 GS/s/mm2
    tolerance: 2.5%
    use: derived
    source: Supplementary 12.4
    example: paper-4096
    design: { node: 22nm }
    measure: [metrics.density]
  - label: "Real MVM with 1024 rows"
    published: 249 TOPS/W
    tolerance: 1%
    use: derived
    source: Section 6
    design: { matrix: 1024x1024, maxArray: 2048, gmax: 16.7uS, set: { sram.flat: true } }
    measure: [metrics.efficiency]
  - label: "1024×1024: energy"
    published: 66.23 uJ
    tolerance: 1%
    use: fit
    source: Table S7
    example: paper-2d
    measure: [metrics.energy]
  - label: "1024×1024: energy of array"
    published: 2.02 uJ
    tolerance: 1%
    use: fit
    source: Table S7
    example: paper-2d
    measure: [energy.array]
  - label: "1024×1024: energy of integrators"
    published: 12.68 uJ
    tolerance: 1%
    use: derived
    source: Table S7
    example: paper-2d
    measure: [energy.integrators]
  - label: "1024×1024: energy of level shifters"
    published: 1.7 uJ
    tolerance: 1%
    use: derived
    source: Table S7
    example: paper-2d
    measure: [energy.drivers]
  - label: "1024×1024: energy of ADCs"
    published: 17.7 uJ
    tolerance: 1%
    use: fit
    source: Table S7
    example: paper-2d
    measure: [energy.adc]
  - label: "1024×1024: energy of SRAM"
    published: 30.7 uJ
    tolerance: 1%
    use: fit
    source: Table S7
    example: paper-2d
    measure: [energy.sram]
  - label: "1024×1024: energy of twiddles"
    published: 1.43 uJ
    tolerance: 1%
    use: derived
    source: Table S7
    example: paper-2d
    measure: [energy.twiddles]
  - label: "1024×1024: energy of barrel shifters"
    published: 0.005 uJ
    tolerance: 1%
    use: fit
    source: Table S7
    example: paper-2d
    measure: [energy.shifters]
  - label: "1024×1024: latency"
    published: 135.3 us
    tolerance: 1%
    use: derived
    source: Supplementary 13.2
    example: paper-2d
    measure: [metrics.latency]
  - label: "1024×1024: throughput"
    published: 15.5 GS/s
    tolerance: 1%
    use: derived
    source: Supplementary 13.2
    example: paper-2d
    measure: [metrics.throughput]
  - label: "1024×1024, 40 nm: area"
    published: 18.021 mm2
    tolerance: 3%
    use: fit
    source: Table S8
    example: paper-2d
    measure: [metrics.area]
  - label: "1024×1024, 40 nm: area of cores"
    published: 4.479 mm2
    use: derived
    source: Table S8
    example: paper-2d
    measure: [area.array, area.drivers, area.integrators, area.adc, area.rampGenerators, area.registers, area.overhead]
  - label: "1024×1024, 40 nm: area of buffers"
    published: 12.839 mm2
    use: fit
    source: Table S8, three rows added
    example: paper-2d
    measure: [area.sram]
  - label: "1024×1024, 40 nm: area of twiddle blocks"
    published: 0.449 mm2
    use: fit
    source: Table S8
    example: paper-2d
    measure: [area.twiddles]
  - label: "1024×1024, 22 nm: area"
    published: 6.821 mm2
    tolerance: 3%
    use: fit
    source: Table S8
    example: paper-2d
    design: { node: 22nm }
    measure: [metrics.area]
  - label: "1024×1024, 22 nm: area of cores"
    published: 1.981 mm2
    use: derived
    source: Table S8
    example: paper-2d
    design: { node: 22nm }
    measure: [area.array, area.drivers, area.integrators, area.adc, area.rampGenerators, area.registers, area.overhead]
  - label: "1024×1024, 22 nm: area of buffers"
    published: 4.541 mm2
    use: fit
    source: Table S8, three rows added
    example: paper-2d
    design: { node: 22nm }
    measure: [area.sram]
  - label: "1024×1024, 22 nm: area of twiddle blocks"
    published: 0.127 mm2
    use: derived
    source: Table S8
    example: paper-2d
    design: { node: 22nm }
    measure: [area.twiddles]
  - label: "Conductance SNR at 20 µS"
    published: 141.4
    tolerance: 0.5%
    use: derived
    source: Table S4
    design: { gmax: 20uS }
    measure: [conductanceSnr]
  - label: "Conductance SNR at 10 µS"
    published: 84.3
    tolerance: 0.5%
    use: derived
    source: Table S4
    design: { gmax: 10uS }
    measure: [conductanceSnr]
  - label: "Conductance SNR at 5.83 µS"
    published: 62.2
    tolerance: 0.5%
    use: derived
    source: Table S4
    design: { gmax: 5.83uS }
    measure: [conductanceSnr]
  - label: "Conductance SNR at 5 µS"
    published: 58.1
    tolerance: 0.5%
    use: derived
    source: Table S4
    design: { gmax: 5uS }
    measure: [conductanceSnr]
  - label: "Conductance SNR at 2.67 µS"
    published: 47.0
    tolerance: 0.5%
    use: derived
    source: Table S4
    design: { gmax: 2.67uS }
    measure: [conductanceSnr]
  - label: "Conductance SNR at 1.67 µS"
    published: 42.4
    tolerance: 0.5%
    use: derived
    source: Table S4
    design: { gmax: 1.67uS }
    measure: [conductanceSnr]
  - label: "Conversions for N = K², K = 16 (4K²)"
    published: 1024
    tolerance: 0%
    use: derived
    source: Supplementary 14.1
    design: { size: 256, maxArray: 64 }
    measure: [metrics.conversions]
  - label: "Conversions for N = K⁴, K = 16 (8K⁴)"
    published: 524288
    tolerance: 0%
    use: derived
    source: Supplementary 14.1
    design: { size: 65536, maxArray: 64 }
    measure: [metrics.conversions]
  - label: "Conversions for N = K⁸, K = 16 (16K⁸)"
    published: 68719476736
    tolerance: 0%
    use: derived
    source: Supplementary 14.1
    design: { size: 4294967296, maxArray: 64 }
    measure: [metrics.conversions]
  - label: "Devices for a direct 65,536-point DFT"
    published: 3.4e10
    tolerance: 2%
    use: derived
    source: Section 4
    design: { size: 65536, factors: 65536, core: test-chip }
    measure: [cells]

differences:
  - "The range of 4.51 to 5.75 pJ per output mixes two rules: the low end includes SRAM and the high end does not. The 249 TOPS/W includes it, and its 1024 signed inputs need 2048 physical rows, twice the stated largest array."
  - "The 2D design counts reading its input and writing its output, and waits for its pipeline to drain. The 1D design does neither. Here these are the parameters pipeline.countIo and pipeline.drain."
  - "Overhead is stated as 25%, but the 22 nm row of Table S6 is 27.5% of the rows above it. The 2D cores are 4% to 5% larger than Table S6 implies. The three SRAM areas shrink by 4.3, 3.7 and 2.8 from 40 to 22 nm, which no one law gives."
  - "The 2.15e9 operations of the 2D FFT are twice what the rule of the 1D section gives for its MVMs."
  - "Table S1 has a magnitude NRMSE above the complex NRMSE, which their definitions do not allow."
  - "The claimed advantage over the AMD Versal is at least 59×. For the same release and instances, the tables that AMD publishes give 28× at the least; see \"afft compare\"."
  - "The test chip's ADC is given as 12 bits over 17 µA and as steps of 4.88 nA, but 12 bits of such steps span 20 µA. The model takes the step, and clips at 17 µA."
