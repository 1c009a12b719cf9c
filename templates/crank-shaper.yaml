# yaml-language-server: $schema=kinedraft.schema.json
# A crank pin in the slot of a rocker drives a ram slowly out and quickly back.
name: Crank-shaper
units: mm                       # or in
speed: 30                       # rpm
direction: cw                   # makes the outward stroke the slow one
mechanisms:
  shaper:
    kind: crank-shaper
    stroke: 200
    time_ratio: 1.8             # slow stroke ÷ fast stroke
    # These are chosen unless you give them:
    # frame: 120                # between the two fixed pivots; or give crank instead
    # link: 100                 # from the rocker's tip to the ram
