formatVersion: 1
kind: baselines
description: "Texas Instruments signal processors"

# The C55x figures are for a complex transform with its bit reversal.
processors:
  - id: ti-c55x-hwafft-1.05v
    label: "TI C55x accelerator, 1.05 V"
    kind: dsp
    basis: measured
    source: "Texas Instruments, SPRUH87H (2016), Table 2-3"
    covers: "whole core supply"
    flexible: true
    minSize: 8
    maxSize: 1024
    supply: 1.05 V
    wordBits: 16
    url: "https://github.com/jwestmoreland/eZdsp_C55x_FreeRTOS_Port/blob/fb489338fee19e344e1fe40f2d655061819e784d/eZdsp_DBG/eZDSP_5535_Files/spruh87h.pdf"
    points:
      - { size: 8, energy: 23.6 nJ, time: 2.6 us }
      - { size: 16, energy: 32.1 nJ, time: 3.4 us }
      - { size: 32, energy: 69.5 nJ, time: 6.42 us }
      - { size: 64, energy: 98.5 nJ, time: 8.72 us }
      - { size: 128, energy: 219.2 nJ, time: 18.24 us }
      - { size: 256, energy: 407.2 nJ, time: 33.36 us }
      - { size: 512, energy: 939.7 nJ, time: 74.8 us }
      - { size: 1024, energy: 1836.2 nJ, time: 146.3 us }

  - id: ti-c55x-hwafft-1.3v
    label: "TI C55x accelerator, 1.3 V"
    kind: dsp
    basis: measured
    source: "Texas Instruments, SPRUH87H (2016), Table 2-4"
    covers: "whole core supply"
    flexible: true
    minSize: 8
    maxSize: 1024
    supply: 1.3 V
    wordBits: 16
    variant: true
    url: "https://github.com/jwestmoreland/eZdsp_C55x_FreeRTOS_Port/blob/fb489338fee19e344e1fe40f2d655061819e784d/eZdsp_DBG/eZDSP_5535_Files/spruh87h.pdf"
    points:
      - { size: 8, energy: 36.3 nJ, time: 1.3 us }
      - { size: 16, energy: 49.3 nJ, time: 1.7 us }
      - { size: 32, energy: 106.9 nJ, time: 3.21 us }
      - { size: 64, energy: 151.3 nJ, time: 4.36 us }
      - { size: 128, energy: 336.8 nJ, time: 9.12 us }
      - { size: 256, energy: 625.6 nJ, time: 16.68 us }
      - { size: 512, energy: 1442.8 nJ, time: 37.4 us }
      - { size: 1024, energy: 2820.6 nJ, time: 73.15 us }

  - id: ti-c55x-cpu-1.05v
    label: "TI C55x software, 1.05 V"
    kind: dsp
    basis: measured
    source: "Texas Instruments, SPRUH87H (2016), Table 2-3"
    covers: "whole core supply"
    flexible: true
    minSize: 8
    maxSize: 1024
    supply: 1.05 V
    wordBits: 16
    url: "https://github.com/jwestmoreland/eZdsp_C55x_FreeRTOS_Port/blob/fb489338fee19e344e1fe40f2d655061819e784d/eZdsp_DBG/eZDSP_5535_Files/spruh87h.pdf"
    points:
      - { size: 8, energy: 95.1 nJ, time: 5.82 us }
      - { size: 16, energy: 157.1 nJ, time: 9.22 us }
      - { size: 32, energy: 269.9 nJ, time: 14.96 us }
      - { size: 64, energy: 531.7 nJ, time: 28.1 us }
      - { size: 128, energy: 1090.4 nJ, time: 55.96 us }
      - { size: 256, energy: 2354.2 nJ, time: 118.94 us }
      - { size: 512, energy: 5097.5 nJ, time: 254.72 us }
      - { size: 1024, energy: 11097.9 nJ, time: 554.34 us }

  - id: ti-c55x-cpu-1.3v
    label: "TI C55x software, 1.3 V"
    kind: dsp
    basis: measured
    source: "Texas Instruments, SPRUH87H (2016), Table 2-4"
    covers: "whole core supply"
    flexible: true
    minSize: 8
    maxSize: 1024
    supply: 1.3 V
    wordBits: 16
    variant: true
    url: "https://github.com/jwestmoreland/eZdsp_C55x_FreeRTOS_Port/blob/fb489338fee19e344e1fe40f2d655061819e784d/eZdsp_DBG/eZDSP_5535_Files/spruh87h.pdf"
    points:
      - { size: 8, energy: 145.9 nJ, time: 2.91 us }
      - { size: 16, energy: 241.0 nJ, time: 4.61 us }
      - { size: 32, energy: 414.0 nJ, time: 7.48 us }
      - { size: 64, energy: 815.7 nJ, time: 14.05 us }
      - { size: 128, energy: 1672.9 nJ, time: 27.98 us }
      - { size: 256, energy: 3612.9 nJ, time: 59.47 us }
      - { size: 512, energy: 7823.8 nJ, time: 127.36 us }
      - { size: 1024, energy: 17032.4 nJ, time: 277.17 us }

  - id: ti-msp430-lea
    label: "TI MSP430 accelerator"
    kind: mcu
    basis: datasheet
    source: "Texas Instruments, SLASE54D (2021)"
    covers: "accelerator alone"
    supply: 3 V
    wordBits: 16
    url: "https://ti.com/document-viewer/MSP430FR5992/datasheet/GUID-1516039C-2556-49B8-86C6-E1C2C40E2E03.html"
    points:
      - { size: 128, energy: 350 nJ }
