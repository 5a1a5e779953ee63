"""A program written against a release keeps working: no public name disappears."""

from public_names import current, recorded


def test_no_public_name_disappears_and_each_is_recorded():
    now, before = current(), recorded()
    assert {
        heading: gone for heading in before if (gone := before[heading] - now.get(heading, set()))
    } == {}
    new = {
        heading: added for heading in now if (added := now[heading] - before.get(heading, set()))
    }
    assert new == {}, "run tools/public_names.py"
