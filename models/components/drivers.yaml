formatVersion: 1
kind: component
name: drivers
description: "Input drivers: level shifters and their logic"

# For one bit of one input.
shifterEnergy:
  value: 29
  unit: fJ
  range: [20, 45]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.2"
# For one real input, at 40 nm.
area:
  value: 28.1
  unit: um2
  range: [22, 36]
  basis: derived
  source: "Xiao et al., arXiv:2409.19071, Supplementary Table S6: input drivers and logic, over 16,384 inputs"
