# yaml-language-server: $schema=kinedraft.schema.json
name: Cam and linkage
units: mm
speed: 60           # rpm
mechanisms:
  cam:
    kind: cam
    # The motion is the flap's. To give the follower's own, leave this out and write `driven_by: cam` under `flap`.
    motion_of: flap
    follower: {type: roller, radius: 8}
    motion:
      - {fall: 15, over: 120}
      - {dwell: 60}
      - {rise: 15, over: 120}
      - {dwell: 60}
  flap:
    kind: linkage
    # As it stands at cam angle 0. Its input is fixed to the follower, so it slides along y as that does.
    joints: {S: [0, 0], G: [0, -20], H: [0, 60], A: [10, 90], O: [70, 100]}
    links: {frame: [O, G, H], rod: [S, A], flap: [O, A]}
    sliders: [{joint: S, along: [G, H]}]
    input: slider
    # For the forces, and the torque on the camshaft:
    # load: {torques: [{link: flap, resist: 1}]}
