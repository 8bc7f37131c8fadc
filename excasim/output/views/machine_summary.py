"""The verdict on a machine's ring and drive."""

from collections.abc import Sequence
from dataclasses import replace

from excasim.output.blocks import Block
from excasim.output.record import Figures
from excasim.output.views.criteria import Criteria, outcomes_record
from excasim.output.views.drive import DriveRecord, drive_blocks
from excasim.output.views.life import LifeRecord
from excasim.output.views.ring_summary import VerdictRecord
from excasim.output.views.slope import SlopeRecord, slope_blocks, slope_verdict
from excasim.output.views.summary import Fact, Summary
from excasim.sizing.judging import Judgement

of = Figures[Judgement]()


class MachineRecord(VerdictRecord):
    """The verdict on a ring, its gearbox and the machine on a slope."""

    machine: str = of(lambda j: j.works[0].machine.name, default="")
    #: Those of the gearbox and the slope that count in the verdict beside the ring's own.
    other_criteria: Criteria = of(lambda j: outcomes_record(j.beside_the_ring), default={})
    drive: DriveRecord | None = of(lambda j: DriveRecord.or_none(j.drive))
    slope: SlopeRecord | None = of(lambda j: SlopeRecord.or_none(j.on_slope))
    warnings: Sequence[str] = of(lambda j: j.warnings)

    def machine_summary(
        self,
        life: LifeRecord,
        work: str,
        warnings: Sequence[str],
        *,
        why: str,
        facts: Sequence[Fact],
        case: str = "",
        step: str = "",
    ) -> Summary:
        """The ``ring_summary``, with the verdicts on the gearbox and the slope, and with the machine's warnings."""
        summary = self.ring_summary(
            life,
            machine=self.machine,
            why=why,
            case=case,
            work=work,
            beside=self.other_criteria,
            facts=facts,
            step=step,
        )
        gearbox = [self.drive.gearbox.verdict_line()] if self.drive and self.drive.gearbox else []
        return replace(summary, lead=[*summary.lead, *gearbox, *slope_verdict(self.slope)], warnings=warnings)

    def drive_blocks(self) -> list[Block]:
        """The sections on the slewing drive and the slope."""
        return [*drive_blocks(self.drive), *slope_blocks(self.slope)]
