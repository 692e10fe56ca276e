formatVersion: 1
kind: baselines
description: "FFT processors from the literature"

# A key is left out where the source was not seen to give it. `modelCheck` marks the ASICs that the digital model
# is checked against: those not known to run far below their process's usual supply.
processors:
  - id: garrido2018-lp
    label: "Garrido 2018, low power"
    kind: asic
    basis: unstated
    source: "Garrido, Huang and Chen, IEEE TCAS-I 65(2), 2018, Table XI"
    flexible: false
    process: 55 nm
    supply: 0.9 V
    wordBits: 16
    parallelism: 4
    modelCheck: fitted
    notes: "May be synthesis, layout or silicon, with or without output reordering"
    url: "https://github.com/VenciFreeman/FFT_ChipDesign/blob/5a99d5d834aad591d23ad0217a93610aedadade1/doc/ref/Feedforward_FFT_Hardware_Architectures.pdf"
    points:
      - { size: 1024, power: 8.88 mW, throughput: 720 MS/s, area: 0.198 mm2, sqnr: 40.3 dB }

  - id: garrido2018-hp
    label: "Garrido 2018, fast"
    kind: asic
    basis: unstated
    source: "Garrido, Huang and Chen, IEEE TCAS-I 65(2), 2018, Table XI"
    flexible: false
    process: 55 nm
    supply: 0.9 V
    wordBits: 16
    parallelism: 4
    modelCheck: fitted
    notes: "May be synthesis, layout or silicon, with or without output reordering"
    url: "https://github.com/VenciFreeman/FFT_ChipDesign/blob/5a99d5d834aad591d23ad0217a93610aedadade1/doc/ref/Feedforward_FFT_Hardware_Architectures.pdf"
    points:
      - { size: 1024, power: 17.02 mW, throughput: 1280 MS/s, area: 0.212 mm2, sqnr: 40.3 dB }

  - id: jeon2012
    label: "Jeon 2012, subthreshold"
    kind: asic
    basis: measured
    source: "Jeon, Seok, Chakrabarti, Blaauw and Sylvester, IEEE JSSC 47(1), 2012, abstract"
    flexible: false
    process: 65 nm
    wordBits: 16
    url: "https://pdfslide.us/documents/a-super-pipelined-energy-efficient-subthreshold-240-mss-fft-.html"
    points:
      - { size: 1024, energy: 15.8 nJ, throughput: 240 MS/s }

  - id: liu2019
    label: "Liu 2019"
    kind: asic
    basis: synthesis
    source: "Liu et al., A High-Flexible Low-Latency Memory-Based FFT Processor for 4G, WLAN, and Future 5G, 2019, abstract"
    flexible: true
    minSize: 16
    maxSize: 4096
    process: 65 nm
    parallelism: 4
    modelCheck: held-out
    notes: "Memory-based. The parallelism is its throughput over its 250 MHz clock, rounded"
    url: "https://paperexplained.cn/articles/paper/detail/b60ea1730e0147b700fcc1362f97d071364c3a7d"
    points:
      - { size: 4096, power: 68.64 mW, throughput: 972 MS/s, area: 1.46 mm2, sqnr: 66.1 dB }

  - id: yang-tsai2013
    label: "Yang 2013"
    kind: asic
    basis: layout
    source: "Yang, Tsai and Chuang, IEEE TVLSI 21(4), 2013, abstract"
    flexible: true
    minSize: 128
    maxSize: 2048
    process: 90 nm
    parallelism: 4
    modelCheck: held-out
    notes: "The throughput is assumed, not stated: four streams, each at the 40 MHz clock"
    url: "https://ir.nctu.edu.tw/handle/11536/21355"
    points:
      - { size: 128, power: 51.69 mW, throughput: 160 MS/s, area: 3.1 mm2 }
      - { size: 512, power: 57.51 mW, throughput: 160 MS/s, area: 3.1 mm2 }
      - { size: 1024, power: 62.92 mW, throughput: 160 MS/s, area: 3.1 mm2 }
      - { size: 2048, power: 63.72 mW, throughput: 160 MS/s, area: 3.1 mm2 }

  - id: zadnik2019
    label: "Zadnik 2019"
    kind: asip
    basis: unstated
    source: "Zadnik et al., ICASSP 2019, arXiv:1905.08239, abstract"
    flexible: true
    minSize: 64
    maxSize: 16384
    notes: "The energy is the inverse of 20,916 transforms for each mJ"
    url: "https://ui.adsabs.harvard.edu/abs/arXiv:1905.08239"
    points:
      - { size: 1024, energy: 47.81 nJ }

  - id: wang2005
    label: "Wang 2005, subthreshold"
    kind: asic
    basis: measured
    source: "Wang and Chandrakasan, IEEE JSSC 40(1), 2005, abstract"
    flexible: true
    minSize: 128
    maxSize: 1024
    process: 180 nm
    supply: 0.35 V
    wordBits: 16
    notes: "At its supply of least energy. The input may be real, not complex"
    url: "https://studylib.net/doc/18574715/ieee-journal-of-solid-state-circuits"
    points:
      - { size: 1024, energy: 155 nJ }

  - id: baas1999
    label: "Baas 1999, low voltage"
    kind: asic
    basis: measured
    source: "Baas, PhD dissertation, 1999, abstract"
    process: 700 nm
    supply: 1.1 V
    wordBits: 20
    url: "http://web.ece.ucdavis.edu/~bbaas/dissertation/"
    points:
      - { size: 1024, power: 9.5 mW, time: 330 us }

  - id: chen2018
    label: "Chen 2018"
    kind: asic
    basis: unstated
    source: "Chen, Lei, Lu and Chen, IEEE TVLSI 26(10), 2018, abstract"
    flexible: true
    wordBits: 32
    reliability: incomplete
    notes: "Floating point, 91.3 mW and 2.4 mm2, with no time for a transform"
    url: "https://www.scholarmate.com/S/bIIhr0"
    points: []

  - id: bertaccini2021
    label: "Bertaccini 2021"
    kind: asic
    basis: layout
    source: "Bertaccini, Benini and Conti, IEEE ASAP 2021, abstract"
    process: 22 nm
    supply: 0.65 V
    reliability: incomplete
    notes: "4.1, 5.5 and 6.8 mW at 8, 16 and 32 bits, for no stated size"
    url: "https://cris.unibo.it/handle/11585/847011"
    points: []

  - id: wang2017
    label: "Wang 2017"
    kind: asic
    basis: measured
    source: "Wang et al., A-SSCC 2017, abstract"
    flexible: true
    process: 16 nm
    reliability: incomplete
    notes: "0.37 mm2 and 0.46 to 22.6 mW, for no stated size"
    url: "https://pdfslide.net/documents/a-037mm-ltewi-fi-compatible-memory-based-runtime-boraconferences2017asscc18-1pdf.html"
    points: []
