"""Opens a results folder in a Spark inside this process, and answers SQL with pandas."""

import json
import os
import subprocess
from pathlib import Path

import jpype
import jpype.config
import matplotlib
import pandas as pd

ROOT = Path(__file__).resolve().parent.parent

matplotlib.rcParams["text.parse_math"] = False  # a label with dollar signs is no formula


def connect(folder):
    """A function from a query over the folder's tables to a DataFrame.

    Its keyword arguments fill the query's markers, as in sql("... where label = :it", it="hica").
    """
    if not jpype.isJVMStarted():
        _start_java()
    java = jpype.JClass
    setup = java("dev.tardy.sweep.SparkSetup")
    conf = setup.configure(java("org.apache.spark.SparkConf")(), None)
    conf.set("spark.kryo.registrationRequired", "false")
    conf.set("spark.sql.jsonGenerator.ignoreNullFields", "false")
    spark = setup.start(conf).newSession()
    hadoop = spark.sparkContext().hadoopConfiguration()
    results = java("dev.tardy.store.ResultsDir").open(str(folder), hadoop)
    java("dev.tardy.summary.Summary").createViews(spark, results)

    def sql(query, **values):
        answer = spark.sql(query, java("java.util.HashMap")(values))
        rows = [json.loads(str(row)) for row in answer.toJSON().collectAsList()]
        return pd.DataFrame(rows, columns=[str(name) for name in answer.columns()])

    return sql


def _start_java():
    # In a checkout, the launcher builds the jars if they are missing or out of date.
    subprocess.run([ROOT / "submit/tardy", "--version"], check=True, stdout=subprocess.DEVNULL)
    built = ROOT / ("target" if (ROOT / "pom.xml").exists() else "lib")
    options = (ROOT / "conf/jvm.options").read_text().splitlines()
    jars = [built / "tardy.jar", *(built / "spark/jars").glob("*.jar")]
    jars += Path("/usr/share/java").glob("org.jpype.jar")  # where Debian keeps JPype's own
    jpype.config.destroy_jvm = False  # it would wait for Spark's threads
    os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    os.environ.setdefault("SPARK_LOCAL_HOSTNAME", "127.0.0.1")
    jpype.startJVM(
        *[option for option in options if option.startswith("-")],
        "-XX:TieredStopAtLevel=1",
        f"-Dlog4j2.configurationFile={ROOT / 'conf/log4j2.properties'}",
        classpath=[str(jar) for jar in jars],
        ignoreUnrecognized=True,
    )
