"""Checks that a sources-only native build holds the worker, registers what Kafka loads by name, and has no tools."""

import sys
import zipfile
from pathlib import Path

LOADED_BY_NAME = [
    "org.fctsp.worker.PollRecorder",
    "org.apache.kafka.clients.consumer.CooperativeStickyAssignor",
    "org.apache.kafka.common.serialization.ByteArrayDeserializer",
    "org.apache.kafka.common.serialization.ByteArraySerializer",
    "org.apache.kafka.common.security.scram.ScramLoginModule",
]

folder = Path(sys.argv[1])
with zipfile.ZipFile(next(folder.glob("*-runner.jar"))) as jar:
    names = jar.namelist()
    registered = "".join(jar.read(name).decode() for name in names if name.endswith("reflect-config.json"))

faults = [f"{name} is not registered" for name in LOADED_BY_NAME if f'"{name}"' not in registered]
faults += [f"{name} is in the image" for name in names if name.startswith(("org/fctsp/broker/", "org/fctsp/bench/"))]
faults += [f"{jar.name} is in the image" for jar in folder.glob("lib/*kafka_2.13*")]
if "org/fctsp/worker/intake/Intake.class" not in names:
    faults.append("the worker is missing")
if not any(name.endswith("org.fctsp/fctsp/jni-config.json") for name in names):
    faults.append("zstd's registrations are missing")
sys.exit("\n".join(faults) or None)
