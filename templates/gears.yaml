# yaml-language-server: $schema=kinedraft.schema.json
name: Geared fingers
units: mm
mechanisms:
  fingers:
    kind: linkage
    joints: {O: [0, 0], Q: [60, 0], A: [0, 80], B: [60, 80]}
    links: {frame: [O, Q], left: [O, A], right: [Q, B]}
    # Two links that are pinned to a common one. The module follows from the teeth and the distance between the pins.
    # For the motion alone, with no teeth cut, give a signed `ratio` instead.
    gears:
      - {links: [left, right], teeth: [24, 24]}
    input: left
    travel: [90, 130]
