# yaml-language-server: $schema=kinedraft.schema.json
name: Linear cam
units: mm
speed: 50 mm/s
mechanisms:
  clamp:
    kind: cam
    shape: linear
    follower: {type: roller, radius: 10}
    # The spans are lengths that the cam slides. The follower need not come back.
    motion:
      - {dwell: 20}
      - {rise: 15, over: 80}
      - {dwell: 30}
    # For a slot, which needs no spring:
    # groove: true
