# yaml-language-server: $schema=kinedraft.schema.json
name: Snail cam
units: mm
direction: ccw      # it can turn only this way
mechanisms:
  hammer:
    kind: cam
    # `knife-edge`, or `flat`.
    follower: {type: flat}
    # A drop takes no cam angle.
    motion:
      - {rise: 15, over: 300}
      - {drop: 15}
      - {dwell: 60}
    # For a laser cutter:
    # parts: {process: laser, material: plywood, thickness: 6}
