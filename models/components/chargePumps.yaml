formatVersion: 1
kind: component
name: chargePumps
description: "The share of the programming charge pumps that the cells need"

area:
  value: 2.0
  unit: mm2
  range: [1, 3]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.4, after Fick et al. 2022"
# The cells that share that area.
cells:
  value: 33554432
  unit: 1
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.4"
# Pumps are mostly capacitors, so they shrink as capacitance density rises above this.
referenceDensity:
  value: 5.9
  unit: fF/um2
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.4"
