formatVersion: 1
kind: component
name: pipeline
description: "How the components are joined, and what the totals count"

# Control and wiring, on the cores and the buffers among them.
overhead:
  value: 25
  unit: "%"
  range: [15, 50]
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.4"
# Count one buffer access to read the input and one to write the output.
countIo:
  value: false
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.2 (1D) leaves them out; 13.2 (2D) counts them"
# Wait for the pipeline to empty before the next transform enters.
drain:
  value: false
  basis: published
  source: "Xiao et al., arXiv:2409.19071, Supplementary 12.3 (1D) does not wait; 13.2 (2D) does"
