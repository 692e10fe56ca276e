formatVersion: 1
kind: component
name: logic
description: "Digital arithmetic and routing"

# Multiplication scales as the square of the word length, and all else in proportion to it.
referenceBits:
  value: 8
  unit: bits
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 13.2"
multiplyEnergy:
  value: 0.2
  unit: pJ
  range: [0.1, 0.3]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 13.2, after Horowitz 2014 (45 nm)"
addEnergy:
  value: 0.03
  unit: pJ
  range: [0.015, 0.045]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 13.2, after Horowitz 2014 (45 nm)"
# One bit of an adder for partial sums, at 40 nm.
adderArea:
  value: 4.8
  unit: um2
  range: [3, 8]
  basis: assumed
  source: "Twice the area of a register bit"
# One bit through one barrel shifter.
shiftEnergy:
  value: 0.149
  unit: fJ
  range: [0.1, 2]
  basis: fitted
  source: "Xiao et al., arXiv:2409.19071, Supplementary Table S7: barrel shifters, over 2 passes of 2^20 16-bit values"
# One bit of one bank on one side, at 40 nm.
shifterArea:
  value: 3.79
  unit: um2
  range: [2, 10]
  basis: fitted
  source: "Xiao et al., arXiv:2409.19071, Supplementary Table S8: multiplexers, over 2 sides of 33 banks of 16 bits"
