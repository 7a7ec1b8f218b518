"""Any two parameters of any model as a model of their own."""
