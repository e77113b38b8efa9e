import java.io.FileInputStream;
import java.util.*;
import javax.xml.parsers.DocumentBuilderFactory;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;
import org.verapdf.pdfa.validation.profiles.*;
import org.w3c.dom.Element;

/** Prints a line for each file and standard: how many checks veraPDF made, and the clauses that are broken. */
public class Conformance {
    public static void main(String[] files) throws Exception {
        VeraGreenfieldFoundryProvider.initialise();
        for (var profile : List.of(profile(PDFAFlavour.PDFA_3_A, "PDFA-3A"), profile(PDFAFlavour.PDFUA_1, "PDFUA-1"))) {
            var flavour = profile.getPDFAFlavour();
            for (String file : files) {
                try (var parser = Foundries.defaultInstance().createParser(new FileInputStream(file), flavour)) {
                    var result = Foundries.defaultInstance().createValidator(profile, false).validate(parser);
                    var broken = new TreeSet<String>();
                    result.getFailedChecks().keySet().forEach(id -> broken.add(id.getClause() + "-" + id.getTestNumber()));
                    System.out.println(String.join(
                        "\t", file, flavour.getId(), "" + result.getTotalAssertions(), String.join(" ", broken)));
                }
            }
        }
    }

    /** veraPDF's own rules. The packaged jar has them, but not the XML binding that would read them. */
    static ValidationProfile profile(PDFAFlavour flavour, String name) throws Exception {
        var stream = Profiles.class.getResourceAsStream("/org/verapdf/pdfa/validation/" + name + ".xml");
        var root = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(stream).getDocumentElement();
        var rules = new HashSet<Rule>();
        for (var rule : inside(root, "rule")) {
            var id = inside(rule, "id").get(0);
            var number = Integer.parseInt(id.getAttribute("testNumber"));
            rules.add(Profiles.ruleFromValues(
                Profiles.ruleIdFromValues(flavour.getPart(), id.getAttribute("clause"), number),
                rule.getAttribute("object"), rule.getAttribute("deferred").equals("true"), rule.getAttribute("tags"),
                text(rule, "description"), text(rule, "test"), Profiles.defaultError(), List.of()));
        }
        var variables = new HashSet<Variable>();
        for (var one : inside(root, "variable")) {
            variables.add(Profiles.variableFromValues(
                one.getAttribute("name"), one.getAttribute("object"), text(one, "defaultValue"), text(one, "value")));
        }
        var details = Profiles.profileDetailsFromValues(name, name, "veraPDF", new Date());
        return Profiles.profileFromValues(flavour, details, "", rules, variables);
    }

    static List<Element> inside(Element parent, String tag) {
        var found = new ArrayList<Element>();
        var nodes = parent.getElementsByTagName(tag);
        for (int place = 0; place < nodes.getLength(); place++) found.add((Element) nodes.item(place));
        return found;
    }

    static String text(Element parent, String tag) {
        return inside(parent, tag).get(0).getTextContent();
    }
}
