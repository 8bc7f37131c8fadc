# For a maker's harder customers. The hours and the shares are our estimates.
format: 1
name: heavy
hours: 15000
operations:
  - {name: loading, share: 50 %, work: loading, ground: hard}
  - {name: trenching, share: 15 %, work: trenching, ground: hard}
  - {name: levelling, share: 10 %, work: levelling}
  - {name: idle, share: 25 %, work: idle}
