formatVersion: 1
kind: component
name: twiddles
description: "Digital twiddle multiplication: a complex multiplier and its ROM"

# To read one real value of logic.referenceBits.
romEnergy:
  value: 0.25
  unit: pJ
  range: [0.1, 0.4]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 13.2"
# One block, at 40 nm and logic.referenceBits.
area:
  value: 7000
  unit: um2
  range: [4000, 10000]
  basis: derived
  source: "Xiao et al., arXiv:2409.19071, Supplementary Table S8: twiddle multiply blocks, over 64 of them"
