# For a mine. The hours and the shares are our estimates.
format: 1
name: mining
hours: 60000
operations:
  - {name: loading, share: 80 %, work: loading, ground: hard}
  - {name: idle, share: 20 %, work: idle}
