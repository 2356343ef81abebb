"""Internal. From a model to exact results, with no words and no drawing."""
