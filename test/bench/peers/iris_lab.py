"""The iris lab as a course writes it, timed as a whole process."""
import sys

from pyspark.ml.classification import MultilayerPerceptronClassifier
from pyspark.ml.evaluation import MulticlassClassificationEvaluator
from pyspark.ml.feature import StringIndexer, VectorAssembler
from pyspark.sql import SparkSession

spark = (
    SparkSession.builder.master("local[*]")
    .config("spark.driver.host", "127.0.0.1")
    .config("spark.driver.bindAddress", "127.0.0.1")
    .config("spark.ui.enabled", "false")
    .getOrCreate()
)
data = spark.read.csv(sys.argv[1], header=True, inferSchema=True).na.drop()
data = VectorAssembler(inputCols=data.columns[:4], outputCol="features").transform(data)
data = StringIndexer(inputCol="species", outputCol="label").fit(data).transform(data)
train, test = data.randomSplit([0.7, 0.3], seed=1234)
model = MultilayerPerceptronClassifier(layers=[4, 5, 4, 3], blockSize=128, seed=1234, maxIter=100).fit(train)
print(MulticlassClassificationEvaluator(metricName="accuracy").evaluate(model.transform(test)))
