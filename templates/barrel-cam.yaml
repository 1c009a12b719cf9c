# yaml-language-server: $schema=kinedraft.schema.json
name: Barrel cam
units: mm
speed: 60           # rpm
mechanisms:
  feed:
    kind: cam
    shape: barrel
    # The roller runs in a groove, and moves along the barrel's axis.
    follower: {type: roller, radius: 8}
    # That of the pitch cylinder. Leave it out to get the smallest that meets the limits.
    radius: 50
    motion:
      - {rise: 25, over: 120}
      - {dwell: 60}
      - {fall: 25, over: 120}
      - {dwell: 60}
    # For forces, contact stress and torque:
    # load: {mass: 2, force: 60}
