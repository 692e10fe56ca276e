formatVersion: 1
kind: component
name: integrators
description: "Current conveyors (CCII) that subtract the columns and accumulate the input bits on a capacitor"

# For each output.
conveyors:
  value: 2
  unit: 1
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.1"
# Of one conveyor.
power:
  value: 21.6
  unit: uW
  range: [15, 40]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.2"
# How long current flows for one input bit.
pulse:
  value: 5
  unit: ns
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.1"
# The pulse, and the halving of the charge after it.
bitTime:
  value: 6
  unit: ns
  basis: derived
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.3: 42 ns for 7 bits"
# Conveyors and switches of one output, at 40 nm.
area:
  value: 25.2
  unit: um2
  range: [20, 35]
  basis: derived
  source: "Xiao et al., arXiv:2409.19071, Supplementary Table S6: column circuits less their capacitors, over 16,384 outputs"
capacitors:
  value: 3
  unit: 1
  basis: derived
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.1: two ping-pong integration capacitors and one that halves the charge"
capacitance:
  value: 150
  unit: fF
  range: [100, 300]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.1"
# The largest differential current for one input bit.
maxCurrent:
  value: 30
  unit: uA
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.1"
temperature:
  value: 300
  unit: K
  basis: assumed
  source: "Room temperature, for the kT/C check only"
