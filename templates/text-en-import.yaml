import.file: File
import.operator: Operator
import.valid_from: Valid from
import.products: Products
