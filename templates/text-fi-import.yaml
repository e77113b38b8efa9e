import.file: Tiedosto
import.operator: Verkonhaltija
import.valid_from: Voimassa alkaen
import.products: Tuotteet
