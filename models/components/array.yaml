formatVersion: 1
kind: component
name: array
description: "The memory array: cell current and select lines"

# Mean conductance of a cell, as a fraction of the span from gmin to Gmax.
meanWeight:
  value: 0.32
  unit: 1
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.2"
# Input bits that are on.
activity:
  value: 25
  unit: "%"
  range: [10, 35]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.2"
# For one input bit, one input and one output of the array.
selectEnergy:
  value: 0.4893
  unit: fJ
  range: [0.35, 0.7]
  basis: fitted
  source: "Xiao et al., arXiv:2409.19071, Supplementary Table S7: the array row less its cell current is 6.85 fJ × K per output, over 2K inputs and 7 bits"
