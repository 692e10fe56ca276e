formatVersion: 1
kind: baselines
description: "AMD Versal AI Engines and logic fabric"

# The tutorial times the row pass of a frame of N/2 rows by N columns, so `batch` is N/2. Its power and throughput
# are for all instances together. The chip is programmable, so it counts as flexible, though each build has one size.
processors:
  - id: versal-aie-2d-2023.1-x1
    label: "Versal 2023.1, 1 instance"
    kind: ai-engine
    basis: vendor estimate
    source: "AMD, Versal 2D-FFT tutorial XD073, release 2023.1"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    instances: 1
    variant: true
    url: "https://github.com/Xilinx/Vitis-Tutorials/blob/28a7eb1a05cefcc52d0ff0e52c06fc245312752e/AI_Engine_Development/AIE/Design_Tutorials/06-fft2d_AIEvsHLS/AIE/README.md"
    points:
      - { size: 64, power: 840 mW, time: 7.868 us, batch: 32, throughput: 250.829 MS/s }
      - { size: 128, power: 925 mW, time: 20.4832 us, batch: 64, throughput: 356.855 MS/s }
      - { size: 256, power: 999 mW, time: 63.208 us, batch: 128, throughput: 486.6468 MS/s }
      - { size: 512, power: 1066 mW, time: 227.593 us, batch: 256, throughput: 572.2053 MS/s }
      - { size: 2048, power: 1180 mW, time: 3546.4672 us, batch: 1024, throughput: 621.5528 MS/s }

  - id: versal-aie-2d-2023.1-x5
    label: "Versal 2023.1, 5 instances"
    kind: ai-engine
    basis: vendor estimate
    source: "AMD, Versal 2D-FFT tutorial XD073, release 2023.1"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    instances: 5
    url: "https://github.com/Xilinx/Vitis-Tutorials/blob/28a7eb1a05cefcc52d0ff0e52c06fc245312752e/AI_Engine_Development/AIE/Design_Tutorials/06-fft2d_AIEvsHLS/AIE/README.md"
    points:
      - { size: 64, power: 1833 mW, time: 7.868 us, batch: 32, throughput: 1254.1365 MS/s }
      - { size: 128, power: 2257 mW, time: 20.4832 us, batch: 64, throughput: 1784.2756 MS/s }
      - { size: 256, power: 2623 mW, time: 63.208 us, batch: 128, throughput: 2434.9722 MS/s }
      - { size: 512, power: 2954 mW, time: 227.5936 us, batch: 256, throughput: 2861.0269 MS/s }
      - { size: 2048, power: 3594 mW, time: 3546.4672 us, batch: 1024, throughput: 3106.654 MS/s }

  - id: versal-aie-2d-2023.1-x10
    label: "Versal 2023.1, 10 instances"
    kind: ai-engine
    basis: vendor estimate
    source: "AMD, Versal 2D-FFT tutorial XD073, release 2023.1"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    instances: 10
    variant: true
    url: "https://github.com/Xilinx/Vitis-Tutorials/blob/28a7eb1a05cefcc52d0ff0e52c06fc245312752e/AI_Engine_Development/AIE/Design_Tutorials/06-fft2d_AIEvsHLS/AIE/README.md"
    points:
      - { size: 64, power: 2926 mW, time: 7.868 us, batch: 32, throughput: 2508.2792 MS/s }
      - { size: 128, power: 3773 mW, time: 20.4832 us, batch: 64, throughput: 3568.5513 MS/s }
      - { size: 256, power: 4504 mW, time: 63.208 us, batch: 128, throughput: 4866.9111 MS/s }
      - { size: 512, power: 5165 mW, time: 227.5936 us, batch: 256, throughput: 5721.85427 MS/s }
      - { size: 2048, power: 6781 mW, time: 3546.4672 us, batch: 1024, throughput: 6215.528 MS/s }

  - id: versal-aie-2d-2024.1-x1
    label: "Versal 2024.1, 1 instance"
    kind: ai-engine
    basis: vendor estimate
    source: "AMD, Versal 2D-FFT tutorial XD073, release 2024.1"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    instances: 1
    variant: true
    notes: "At 64 and 128 points the stated latency and throughput cannot both hold"
    url: "https://github.com/Xilinx/Vitis-Tutorials/blob/08a9a20a379e4166718970196abea069d40a06b3/AI_Engine_Development/AIE/Design_Tutorials/06-fft2d_AIEvsHLS/AIE/README.md"
    points:
      - { size: 64, power: 591 mW, time: 12.656 us, batch: 32, throughput: 565.714 MS/s, reliability: low }
      - { size: 128, power: 655 mW, time: 23.02 us, batch: 64, throughput: 494.381 MS/s, reliability: low }
      - { size: 256, power: 694 mW, time: 63.488 us, batch: 128, throughput: 485.13 MS/s }
      - { size: 512, power: 755 mW, time: 228.675 us, batch: 256, throughput: 573.781 MS/s }
      - { size: 2048, power: 872 mW, time: 3544.131 us, batch: 1024, throughput: 622.935 MS/s }

  - id: versal-aie-2d-2024.1-x5
    label: "Versal 2024.1, 5 instances"
    kind: ai-engine
    basis: vendor estimate
    source: "AMD, Versal 2D-FFT tutorial XD073, release 2024.1"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    instances: 5
    variant: true
    notes: "At 64 and 128 points the stated latency and throughput cannot both hold"
    url: "https://github.com/Xilinx/Vitis-Tutorials/blob/08a9a20a379e4166718970196abea069d40a06b3/AI_Engine_Development/AIE/Design_Tutorials/06-fft2d_AIEvsHLS/AIE/README.md"
    points:
      - { size: 64, power: 1456 mW, time: 12.656 us, batch: 32, throughput: 2828.573 MS/s, reliability: low }
      - { size: 128, power: 1778 mW, time: 23.02 us, batch: 64, throughput: 2471.907 MS/s, reliability: low }
      - { size: 256, power: 1971 mW, time: 63.488 us, batch: 128, throughput: 2425.652 MS/s }
      - { size: 512, power: 2298 mW, time: 228.675 us, batch: 256, throughput: 2868.907 MS/s }
      - { size: 2048, power: 2850 mW, time: 3544.131 us, batch: 1024, throughput: 3114.675 MS/s }

  - id: versal-aie-2d-2024.1-x10
    label: "Versal 2024.1, 10 instances"
    kind: ai-engine
    basis: vendor estimate
    source: "AMD, Versal 2D-FFT tutorial XD073, release 2024.1"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    instances: 10
    notes: "At 64 and 128 points the stated latency and throughput cannot both hold"
    url: "https://github.com/Xilinx/Vitis-Tutorials/blob/08a9a20a379e4166718970196abea069d40a06b3/AI_Engine_Development/AIE/Design_Tutorials/06-fft2d_AIEvsHLS/AIE/README.md"
    points:
      - { size: 64, power: 2526 mW, time: 12.656 us, batch: 32, throughput: 5657.146 MS/s, reliability: low }
      - { size: 128, power: 3179 mW, time: 23.02 us, batch: 64, throughput: 4943.814 MS/s, reliability: low }
      - { size: 256, power: 3564 mW, time: 63.488 us, batch: 128, throughput: 4851.305 MS/s }
      - { size: 512, power: 4166 mW, time: 228.675 us, batch: 256, throughput: 5737.814 MS/s }
      - { size: 2048, power: 5358 mW, time: 3544.131 us, batch: 1024, throughput: 6229.35 MS/s }

  - id: versal-pl-2d-2022.1-x10
    label: "Versal logic fabric, 10 instances"
    kind: fpga
    basis: vendor estimate
    source: "AMD, Versal 2D-FFT tutorial XD073, release 2022.1"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    instances: 10
    variant: true
    url: "https://github.com/Xilinx/Vitis-Tutorials/blob/1e46651cbc317b632fd7f7e6193f9ec2916b7d75/AI_Engine_Development/Design_Tutorials/06-fft2d_AIEvsHLS/README.md"
    points:
      - { size: 2048, power: 6127 mW, time: 4200.2 us, batch: 1024, throughput: 4968.15 MS/s }

  - id: versal-aie-1d-1tile
    label: "Versal DSP library, 1 tile"
    kind: ai-engine
    basis: vendor estimate
    source: "AMD, Vitis DSP Library 2024.2, benchmarks of fft_ifft_dit_1ch"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    url: "https://github.com/Xilinx/Vitis_Libraries/blob/db048a49080aa2cdff1ade934a8f7c3f050ec4ef/dsp/docs/src/csv_data_files/L2/fft_ifft_dit_1ch_benchmark.csv"
    points:
      - { size: 64, power: 929 mW, throughput: 333 MS/s }
      - { size: 128, power: 954 mW, throughput: 531 MS/s }
      - { size: 256, power: 975 mW, throughput: 684 MS/s }
      - { size: 512, power: 1125 mW, throughput: 734 MS/s }
      - { size: 1024, power: 1119 mW, throughput: 788 MS/s }
      - { size: 2048, power: 1167 mW, throughput: 744 MS/s }

  - id: versal-aie-1d-4tile
    label: "Versal DSP library, 4 tiles"
    kind: ai-engine
    basis: vendor estimate
    source: "AMD, Vitis DSP Library 2024.2, benchmarks of fft_ifft_dit_1ch"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    variant: true
    url: "https://github.com/Xilinx/Vitis_Libraries/blob/db048a49080aa2cdff1ade934a8f7c3f050ec4ef/dsp/docs/src/csv_data_files/L2/fft_ifft_dit_1ch_benchmark.csv"
    points:
      - { size: 4096, power: 1583 mW, throughput: 787 MS/s }

  - id: versal-aie-1d-20tile
    label: "Versal DSP library, 20 tiles"
    kind: ai-engine
    basis: vendor estimate
    source: "AMD, Vitis DSP Library 2024.2, benchmarks of fft_ifft_dit_1ch"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    variant: true
    url: "https://github.com/Xilinx/Vitis_Libraries/blob/db048a49080aa2cdff1ade934a8f7c3f050ec4ef/dsp/docs/src/csv_data_files/L2/fft_ifft_dit_1ch_benchmark.csv"
    points:
      - { size: 4096, power: 3008 mW, throughput: 3192 MS/s }

  - id: versal-aie-1d-32tile
    label: "Versal DSP library, 32 tiles"
    kind: ai-engine
    basis: vendor estimate
    source: "AMD, Vitis DSP Library 2024.2, benchmarks of fft_ifft_dit_1ch"
    covers: "dynamic power only"
    flexible: true
    process: 7 nm
    wordBits: 16
    variant: true
    url: "https://github.com/Xilinx/Vitis_Libraries/blob/db048a49080aa2cdff1ade934a8f7c3f050ec4ef/dsp/docs/src/csv_data_files/L2/fft_ifft_dit_1ch_benchmark.csv"
    points:
      - { size: 16384, power: 4947 mW, throughput: 4060 MS/s }
