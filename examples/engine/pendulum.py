"""A program for `ductwave check`: it answers each line of JSON with another, until its input ends."""
import json
import math
import sys


def period(length, gravity, swing):
    return 2 * math.pi * math.sqrt(length / gravity) * (1 + swing**2 / 16)


def gradient(length, gravity, swing):
    value = period(length, gravity, swing)
    return [value / (2 * length), -value / (2 * gravity), value * 2 * swing / (16 + swing**2)]


for line in sys.stdin:
    request = json.loads(line)
    try:
        answer = {"value": period(*request["x"])}
        if request["gradient"]:
            answer["gradient"] = gradient(*request["x"])
    except (ValueError, ZeroDivisionError) as error:
        answer = {"error": str(error)}
    print(json.dumps(answer), flush=True)
