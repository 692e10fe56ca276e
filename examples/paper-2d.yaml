# The 1024 x 1024 vector-radix design of Xiao et al. (arXiv:2409.19071), Supplementary 13.
formatVersion: 1
size: 1024x1024
factors: 32x32/32x32
lanes: 64
twiddles: digital
node: 40nm
adc: ramp
adcBits: 8
gmax: 16.7uS
set:
  # One energy for every byte, and ten times that in the corner-turn buffer.
  sram.flat: true
  # Unlike its 1D design, this one counts input and output, and waits for the pipeline to drain.
  pipeline.countIo: true
  pipeline.drain: true
