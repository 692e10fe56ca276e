formatVersion: 1
kind: core
name: test-chip
description: "The fabricated chip: 2K × 4K cells; every column converted for every input bit and sign. Accuracy only"

inputBits:
  value: 13
  unit: bits
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Methods"
adcBits:
  value: 12
  unit: bits
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Methods"
inputRange: peak
columnAdc:
  # At the resolution above; each bit fewer doubles it.
  step:
    value: 4.88
    unit: nA
    basis: published
    source: "Xiao et al., arXiv:2409.19071, Methods"
  clip:
    value: 17
    unit: uA
    basis: published
    source: "Xiao et al., arXiv:2409.19071, Methods"
  # "gmax: auto" is the largest that leaves this share of the column sums unclipped...
  unclipped:
    value: 99.99
    unit: "%"
    basis: published
    source: "Xiao et al., arXiv:2409.19071, Methods"
  # ...up to this.
  gmax:
    value: 20
    unit: uS
    basis: published
    source: "Xiao et al., arXiv:2409.19071, Methods: the largest that it programs"
