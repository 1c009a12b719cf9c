# yaml-language-server: $schema=kinedraft.schema.json
name: Conjugate cams
units: mm
speed: 200          # rpm
mechanisms:
  slide:
    kind: cam
    # A second cam and roller pull the follower back.
    conjugate: true
    # This is a yoke that slides. For a forked arm, give `pivot_distance` and `arm`; lifts are then degrees.
    follower: {type: roller, radius: 8}
    motion:
      - {rise: 20, over: 120}
      - {fall: 20, over: 160}
      - {dwell: 80}
    load: {mass: 1}
