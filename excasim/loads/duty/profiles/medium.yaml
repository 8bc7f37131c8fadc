# For a contractor's mixed work. The hours and the shares are our estimates.
format: 1
name: medium
hours: 10000
operations:
  - {name: loading, share: 40 %, work: loading, ground: medium}
  - {name: trenching, share: 15 %, work: trenching, ground: medium}
  - {name: levelling, share: 10 %, work: levelling}
  - {name: idle, share: 35 %, work: idle}
