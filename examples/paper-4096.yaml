# The 4096-point design of Xiao et al. (arXiv:2409.19071), Supplementary 12.
formatVersion: 1
size: 4096
factors: 64x64
lanes: 64
twiddles: folded
node: 40nm
adc: ramp
adcBits: 8
gmax: 16.7uS
set:
  # The paper charges every byte of SRAM the same, whatever the buffer.
  sram.flat: true
