formatVersion: 1
kind: component
name: sram
description: "Banked SRAM, from fits to CACTI 7. A node adds its own energy and area factors"

# On, as in the paper: every byte costs flatEnergy, whatever the size of its buffer.
flat:
  value: false
  basis: derived
  source: "CACTI prices each buffer by its size; the paper uses one figure for all"
# For one byte, read or written, at 40 nm.
flatEnergy:
  value: 0.563
  unit: pJ
  range: [0.4, 1.1]
  basis: derived
  source: "Xiao et al., arXiv:2409.19071, Supplementary Table S7: SRAM access, over 2N bytes × 26; the text rounds it to 0.56 pJ"
# The corner-turn buffer costs this many times flatEnergy.
flatGlobalFactor:
  value: 10
  unit: 1
  range: [5.9, 20.6]
  basis: assumed
  source: "Xiao et al., arXiv:2409.19071, Supplementary 13.2, which assumes it; CACTI gives 3.3 pJ for one 64 KiB bank and 11.6 pJ for 2 MiB in 32"
# For one word of a small bank. A bank that CACTI finds slower takes its own time.
wordTime:
  value: 0.43
  unit: ns
  range: [0.24, 0.75]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.3"
referenceSize:
  value: 40
  unit: nm
  basis: fitted
  source: "The node to which the CACTI fits are referred"
smallestBank:
  value: 128
  unit: B
  basis: fitted
  source: "The smallest bank in the CACTI grid behind the fits"
largestBank:
  value: 16
  unit: MiB
  basis: fitted
  source: "The largest bank in the CACTI grid behind the fits"

# Below, C is the KiB in one bank, w the bytes in a word, and s the feature size over referenceSize.
# s^exponent × √C × (root + rootWord × w)
read:
  exponent: { value: 1.732, unit: 1, basis: fitted, source: &cacti "Least-squares fit to CACTI 7.0 (Balasubramonian et al., ACM TACO 2017), itrs-lop" }
  root: { value: 0.4184, unit: pJ, basis: fitted, source: *cacti }
  rootWord: { value: 0.06341, unit: pJ, basis: fitted, source: *cacti }
# s^exponent × (word × w + √C × (root + rootWord × w))
write:
  exponent: { value: 1.792, unit: 1, basis: fitted, source: *cacti }
  word: { value: 0.02273, unit: pJ, basis: fitted, source: *cacti }
  root: { value: 0.2711, unit: pJ, basis: fitted, source: *cacti }
  rootWord: { value: 0.06727, unit: pJ, basis: fitted, source: *cacti }
# s^exponent × (base + root × √C)
access:
  exponent: { value: 0.907, unit: 1, basis: fitted, source: *cacti }
  base: { value: 0.327, unit: ns, basis: fitted, source: *cacti }
  root: { value: 0.07886, unit: ns, basis: fitted, source: *cacti }
# s^exponent × (word × w + root × √C + linear × C)
area:
  exponent: { value: 1.948, unit: 1, basis: fitted, source: *cacti }
  word: { value: 56.54, unit: um2, basis: fitted, source: *cacti }
  root: { value: 90.89, unit: um2, basis: fitted, source: *cacti }
  linear: { value: 2645, unit: um2, basis: fitted, source: *cacti }
# The node's leakageFactor × (root × √C + linear × C)
leakage:
  root: { value: 0.03389, unit: mW, basis: fitted, source: *cacti }
  linear: { value: 0.1002, unit: mW, basis: fitted, source: *cacti }
# Wires between n banks of area A run √(nA) − √A. Energy is for one bit and one mm; time for one mm.
banking:
  energy: { value: 0.147, unit: pJ, basis: fitted, source: *cacti }
  energyExponent: { value: 0.312, unit: 1, basis: fitted, source: *cacti }
  time: { value: 0.871, unit: ns, basis: fitted, source: *cacti }
  timeExponent: { value: -0.633, unit: 1, basis: fitted, source: *cacti }
  areaFactor: { value: 1.06, unit: 1, basis: fitted, source: *cacti }
