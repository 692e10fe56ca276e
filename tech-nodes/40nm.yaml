formatVersion: 1
kind: node
name: 40nm
description: "The commercial 40 nm process of the SONOS test chip. Component areas and energies are given at this node"

featureSize:
  value: 40
  unit: nm
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Methods"
# Area of transistors and cells, relative to 40 nm.
areaScale:
  value: 1
  unit: 1
  basis: derived
  source: "The reference node"
# Energy of select lines, drivers, integrators and ADCs, relative to 40 nm.
analogEnergyScale:
  value: 1
  unit: 1
  basis: derived
  source: "The reference node"
# Energy of digital logic, relative to 40 nm.
logicEnergyScale:
  value: 1
  unit: 1
  basis: derived
  source: "The reference node"
capacitanceDensity:
  value: 5.9
  unit: fF/um2
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.4"
# For one cell pitch of the supply line or the sense line.
wire:
  value: 1
  unit: ohm
  range: [0.3, 3]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 11.2, as an order of magnitude"
clock:
  value: 1
  unit: GHz
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.1"
sram:
  energyFactor:
    value: 0.94
    unit: 1
    range: [0.7, 1.4]
    basis: fitted
    source: "Xiao et al., arXiv:2409.19071, Supplementary 12.2: 0.563 pJ, over the 0.599 pJ that the fits give for 8 KiB in 64 banks"
  areaFactor:
    value: 1.073
    unit: 1
    range: [0.95, 1.43]
    basis: fitted
    source: "Xiao et al., arXiv:2409.19071, Supplementary Tables S6 and S8: the sum of the three buffers, over what the fits give"
  leakageFactor:
    value: 1
    unit: 1
    basis: fitted
    source: "CACTI 7.0 (itrs-lop): leakage relative to 40 nm"
