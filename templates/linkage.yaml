# yaml-language-server: $schema=kinedraft.schema.json
# Analyses any planar linkage with one input. Give its joints in one position, clear of any toggle.
name: Six-bar feed
units: mm
speed: 60                      # rpm; without it, rates are per radian
mechanisms:
  feed:
    kind: linkage
    joints:
      O: [0, 0]
      A: [0, 25]
      B: [105, 70]
      Q: [110, 0]
      C: [130, 110]
      S: [250, 100]
      G: [200, 100]            # G and H only mark the slider's guide
      H: [300, 100]
    links:                     # a joint that two links list is a pin through them
      frame: [O, Q, G, H]      # the fixed link
      crank: [O, A]
      coupler: [A, B]
      lever: [Q, B, C]
      rod: [C, S]
    sliders:
      - {joint: S, along: [G, H]}
    input: crank               # pinned to the frame at its first joint; or a block or a cylinder
    trace: [C]                 # joints whose paths are drawn
    at: [90]                   # input angles for velocities, accelerations and instant centres
    # output: lever            # the link, block or joint that is charted
    # travel: [20, 140]        # for an input that only rocks
    # gears: [{links: [left, right], teeth: [20, 40]}]   # ties two links together, where there is a freedom to spare
    # load: {forces: [{link: slider, resist: 200}], friction: {pins: 0.1}}   # for forces, motor and strength
