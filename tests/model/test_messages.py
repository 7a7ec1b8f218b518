"""Messages as keys with values. The wording is regression only."""

import importlib
import pickle
import string
from pathlib import Path

import pytest

import contours as ct
from contours.atlas.catalogue import COLUMNS
from contours.explorer.naming import page_words
from contours.model.messages import Catalogue, GearName, Settings, in_words
from contours.model.text import Text


def placeholders(template):
    return {(place, spec) for _, place, spec, _ in string.Formatter().parse(template) if place is not None}


def refused(build):
    with pytest.raises(ct.InputError) as caught:
        build()
    return caught.value


def test_every_key_has_both_languages_with_the_same_placeholders():
    root = Path(ct.__file__).parent
    for path in root.rglob("*.py"):
        if "Catalogue(" in path.read_text("utf-8"):
            importlib.import_module(".".join(path.relative_to(root.parent).with_suffix("").parts))
    templates = [(f"{one.prefix}.{key}", text) for one in Catalogue.every for key, text in one.templates.items()]
    assert len(dict(templates)) == len(templates) > 80
    for key, text in templates:
        assert text.ru, key
        assert placeholders(text) == placeholders(text.ru), key


def test_an_error_keeps_its_message_through_a_pickle():
    error = pickle.loads(pickle.dumps(refused(lambda: ct.ExternalPair(20, 40, backlash=3.5))))
    assert str(error) == error.args[0] == "backlash must be at most 3, not 3.5."
    assert (error.key, error.field) == ("model.too_high", "backlash")
    assert error.message.in_words("ru") == "Значение backlash должно быть не больше 3, а задано 3,5."


def test_each_edge_spells_a_parameter_in_its_own_way():
    words = refused(lambda: ct.require(ct.ExternalPair(20, 40, face_width=10), "root_stress <= 300")).message
    assert words == "root_stress has no value without torque; give it (--torque)."
    assert words.in_words("en", COLUMNS) == "root_stress has no value without torque; give it."
    assert page_words(words, "en").endswith("has no value without “pinion torque”; give it.")
    tighter = Settings("tolerance", (("runout", "0.01"), ("thickness", "-0.1..0")))
    assert in_words(tighter, "en") == "--tolerance runout=0.01 --tolerance thickness=-0.1..0"
    assert in_words(tighter, "en", COLUMNS) == "runout=0.01; thickness=-0.1..0"


def test_renaming_reaches_gears_and_parameters_but_not_what_the_user_typed():
    error = refused(lambda: ct.ExternalPair(20, 40, chamfer="chamfer")).renamed({"chamfer": "sun_chamfer"})
    assert (str(error), error.field) == ("sun_chamfer must be a finite number, not 'chamfer'.", "sun_chamfer")
    sun = GearName("sun", Text("sun", "солнечного колеса"))
    error = refused(lambda: ct.ExternalPair(20, 40, tip_diameter=(5, None))).renamed(gears={"pinion": sun})
    assert str(error).startswith("The sun's tip diameter of 5 mm")
    assert error.message.ru.startswith("Диаметр вершин солнечного колеса 5 мм")


@pytest.mark.parametrize("quantity", ["root_stress_1", "root_stress_2", "contact_stress", "lead_1"])
def test_why_a_quantity_has_no_value_is_said_in_russian(quantity):
    said = page_words(ct.InternalPair(20, 60)._why_undefined(quantity), "ru")
    assert said
    assert not set(said) & set(string.ascii_letters)
