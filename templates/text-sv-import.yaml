import.file: Fil
import.operator: Nätinnehavare
import.valid_from: Gäller från
import.products: Produkter
