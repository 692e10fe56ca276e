formatVersion: 1
name: Stored study
size: 32
factors: [32, 8x4]
lanes: [1, 8]
adcBits: 7..8
where: sqnr >= 30 dB
signal: tones
frames: 8
verify: 2
