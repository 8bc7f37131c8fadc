# For light work. The hours and the shares are our estimates.
format: 1
name: light
hours: 8000
operations:
  - {name: loading, share: 30 %, work: loading, ground: soft}
  - {name: trenching, share: 20 %, work: trenching, ground: soft}
  - {name: levelling, share: 10 %, work: levelling}
  - {name: idle, share: 40 %, work: idle}
