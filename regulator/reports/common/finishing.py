"""Last touches to WeasyPrint's PDF objects, for screen readers and archives."""

import zlib
from collections.abc import Iterator, Sequence
from typing import Any

import pydyf

from regulator.reports.common import seals
from regulator.reports.common.attachments import Attachment

_POINTS_PER_PIXEL = 0.75
# PDF/A admits another standard's mark only with a description of it.
_UA_MARK = b"""<rdf:Description rdf:about="" xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/" pdfuaid:part="1"/>
<rdf:Description rdf:about="" xmlns:pdfaExtension="http://www.aiim.org/pdfa/ns/extension/"
 xmlns:pdfaSchema="http://www.aiim.org/pdfa/ns/schema#" xmlns:pdfaProperty="http://www.aiim.org/pdfa/ns/property#">
<pdfaExtension:schemas><rdf:Bag><rdf:li rdf:parseType="Resource">
<pdfaSchema:schema>PDF/UA</pdfaSchema:schema>
<pdfaSchema:namespaceURI>http://www.aiim.org/pdfua/ns/id/</pdfaSchema:namespaceURI>
<pdfaSchema:prefix>pdfuaid</pdfaSchema:prefix>
<pdfaSchema:property><rdf:Seq><rdf:li rdf:parseType="Resource">
<pdfaProperty:name>part</pdfaProperty:name><pdfaProperty:valueType>Integer</pdfaProperty:valueType>
<pdfaProperty:category>internal</pdfaProperty:category><pdfaProperty:description>ISO 14289</pdfaProperty:description>
</rdf:li></rdf:Seq></pdfaSchema:property></rdf:li></rdf:Bag></pdfaExtension:schemas></rdf:Description>"""


def finish(pdf: Any, attachments: Sequence[Attachment]) -> None:
    root = _at(pdf, pdf.catalog["StructTreeRoot"])
    elements = list(_elements_under(pdf, root))
    owners_by_page = _at(pdf, root["ParentTree"])["Nums"][1::2]
    _make_margins_artifacts(pdf, owners_by_page, {one.reference for one in elements})
    _complete_headers(pdf, root, [one for one in elements if one["S"] == "/TR"])
    for figure in (one for one in elements if one["S"] == "/Figure"):
        _place_figure(pdf, figure)
    for image in (one for one in pdf.objects if "Interpolate" in getattr(one, "extra", ())):
        # PDF/A forbids smoothing, which the dots of a large scatter chart would get.
        image.extra["Interpolate"] = "false"
    if attachments:
        _list_attachments(pdf, attachments)
    metadata = _at(pdf, pdf.catalog["Metadata"])
    metadata.stream = [part.replace(b"</rdf:RDF>", _UA_MARK + b"</rdf:RDF>") for part in metadata.stream]
    for one in (*elements, *(one for one in pdf.objects if isinstance(one, pydyf.Stream))):
        pdf.objects[one.number] = _Written(one)
    streams = (_at(pdf, _at(pdf, page)["Contents"]).data.partition(b"\nstream\n")[2] for page in pdf.page_references)
    pdf.info[seals.KEY] = pydyf.String(" ".join(seals.seals_of(map(zlib.decompress, streams))))


class _Written(pydyf.Object):  # type: ignore[misc]
    """An object turned into bytes once. pydyf would do it twice: for the file, and for the file's identifier."""

    data, compressible = b"", False

    def __init__(self, finished: Any) -> None:
        super().__init__()
        self.number, self.data, self.compressible = finished.number, finished.data, finished.compressible


def _at(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


def _elements_under(pdf: Any, root: Any) -> Iterator[Any]:
    waiting = [root]
    while waiting:
        children = (_at(pdf, one) for one in waiting.pop()["K"] if isinstance(one, bytes))
        elements = [one for one in children if "S" in one]
        waiting += elements
        yield from elements


def _make_margins_artifacts(pdf: Any, owners_by_page: Sequence[Any], in_tree: set[bytes]) -> None:
    """Running heads and page numbers are marked as content, but belong to nothing in the document's structure."""
    for page, owners in zip(pdf.page_references, owners_by_page, strict=False):
        operations = _at(pdf, _at(pdf, page)["Contents"]).stream
        for place, operand in enumerate(operations):
            if isinstance(operand, dict) and "MCID" in operand and owners[operand["MCID"]] not in in_tree:
                owners[operand["MCID"]] = "null"
                operations[place - 1 : place + 1] = "/Artifact", pydyf.Dictionary({"Type": "/Pagination"})


def _complete_headers(pdf: Any, root: Any, rows: Sequence[Any]) -> None:
    """Cells name their headers by ids, which a reader looks up in a tree; some readers go by the scope instead."""
    by_id = {}
    for row in rows:
        cells = [_at(pdf, one) for one in row["K"]]
        headers = [one for one in cells if one["S"] == "/TH"]
        for header in headers:
            header["A"]["Scope"] = "/Column" if len(headers) == len(cells) else "/Row"
            by_id[header["ID"].string] = header
    if by_id:
        names = [part for name in sorted(by_id) for part in (pydyf.String(name), by_id[name].reference)]
        pdf.add_object(tree := pydyf.Dictionary({"Names": pydyf.Array(names)}))
        root["IDTree"] = tree.reference


def _place_figure(pdf: Any, figure: Any) -> None:
    """Its box is given in pixels from the top, and should be in points from the bottom."""
    height = _at(pdf, figure["Pg"])["MediaBox"][3]
    left, top, right, bottom = (_POINTS_PER_PIXEL * one for one in figure["A"]["BBox"])
    figure["A"]["BBox"] = pydyf.Array([left, height - bottom, right, height - top])


def _list_attachments(pdf: Any, attachments: Sequence[Attachment]) -> None:
    """WeasyPrint lists each twice, leaves their names unsorted, and takes their types from the system."""
    tree = _at(pdf, pdf.catalog["Names"]["EmbeddedFiles"])
    references = tree["Names"][1::2]
    for attachment, reference in zip(attachments, references, strict=True):
        specification = _at(pdf, reference)
        specification["AFRelationship"] = f"/{attachment.relationship}"
        media_type = attachment.media_type.replace("/", "#2f")
        _at(pdf, specification["EF"]["F"]).extra["Subtype"] = f"/{media_type}"
    pdf.catalog["AF"][:] = references
    pairs = sorted(zip(tree["Names"][::2], references, strict=True), key=lambda pair: pair[0].string)
    tree["Names"][:] = [part for pair in pairs for part in pair]
