//! Each sheet's page of help. A line is a paragraph, and a command in braces is shown as its key.

pub const SHIP: &str = "\
Enter only the particulars that the problem gives, and then the start: drafts or displacement, and KG or GM. Enter the changes on Weights.
To find a figure, mark its cell with {vary}. Then give a target and solve, under Jobs, Plan.";

pub const WEIGHTS: &str = "\
To load a weight, go to (new weight), type its name and press Tab. Then give its weight, LCG, VCG and TCG. A negative weight is discharged.
LCG is along the ship, VCG is above the baseline, and TCG is from the centre line. Go right for the ends, which strength needs, and the top of deck cargo.
{insert} adds a row, {delete} deletes it, and {toggle} switches it off or on.
To correct a list or trim by moving this weight, use :upright or :even-keel.";

pub const TANKS: &str = "\
Type a tank's percentage, sounding, weight, volume or ullage. The others follow. Fuel and water are under the ballast; go right for the density.
{select} selects tanks. :fill 85 fills those selected, and :empty empties them.
To correct a list, use :correct-list. To use one tank, go to it and use :upright. To transfer, first select two tanks. :even-keel corrects the trim.
You see each result before you apply it.";

pub const HOLDS: &str = "\
Type the weight of the cargo in each hold, and its stowage factor (Stow). The level and the centre of the cargo follow. Go right to give a percentage or a volume.
Set Grain to yes for grain in bulk, and the Grain Code is checked.
:maximum finds the maximum cargo for the hold at the cursor.";

pub const DRAFTS: &str = "\
Enter the density of the water. The calculated drafts follow.
Enter the observed drafts and list to compare them. The worse of the observed and the calculated figures is checked.
Start from: press Enter to start from known drafts and KG, and not the lightship.
Further down are the draft survey, the load line zone and the port's limits.";

pub const STABILITY: &str = "\
Each criterion has its actual value and its limit. Go right for the margin. n/a means not assessed: the line above the verdict says why.
The chart follows the cursor. o is the GM line, : is the downflooding angle, ~ and * are heeling levers, and a and b are the areas of the weather criterion.
Further down are icing, a heeling moment and the GZ table.";

pub const STRENGTH: &str = "\
Shear force (SF) and bending moment (BM) in still water, at the worst points and at each frame of the loading manual. % is of the limit: over 100 fails.
Hogging is positive, and sagging is negative. The limits are marked * in the charts.
In the first row, Enter changes between the seagoing and the harbour limits.";

pub const LAYOUT: &str = "\
The ship from the side and from above, with the bow to the right.
# is liquid, . is empty, = is cargo and ~ is the waterline. The space at the cursor is marked @, with o for its empty part.
A space that is known only from its table is drawn as a box of the same volume. Its shape is approximate.";

pub const PLAN: &str = "\
For a ballast plan, enter the targets, such as a list of 0, and run Plan ballast.
To find weights or positions, mark their cells on any sheet with {vary}. Enter as many targets here, and run Solve.
You see each result before you apply it.";

pub const LIMITS: &str = "\
The maximum KG (fluid) for each criterion, and how far KG may still rise.
The chart shows the limit by draft for the row at the cursor. X is this condition, and it must be under the curve.";

pub const CURVES: &str = "\
The hydrostatic particulars at the present draft. The chart shows the row at the cursor by draft, on an even keel.";

pub const JOBS: &str = "\
Choose a job with Up and Down, and press Enter. Esc comes back to this list.
A job's entries are saved with the condition. They do not change the loading.";

pub const CARGO: &str = "\
:import FILE loads the terminal's BAPLIE, after a preview. :export writes one.
Press Enter on a bay to see its plan, or on Faults to go from each fault to its box. Esc comes back here.
:discharge NLRTM discharges all boxes for that port. Enter the ports to come, and overstows are found. Lashing forces are not checked.";

pub const BAY: &str = "\
The bay from aft, with port at the left. {previous-bay} and {next-bay} go to the next bay; an odd bay has 20 ft boxes. x is a box of the other length, and ! is a fault.
On an empty slot, type a box as 45G1 24.3 NLRTM. On a box, type its new weight, type or port. {show} shows ports, weights, types or hazards.
:restow 0220684 moves or swaps this box. :discharge stack, :restow bay 26 and :change stack NLRTM act on more.";

pub const BOXES: &str = "\
:filter NLRTM reefer lists only the boxes with those words, and :filter alone lists all. {find} finds a box by its number.
Type over a weight, a type or a port to change it. Enter on a box's number opens its bay.";

pub const FAULTS: &str = "\
Press Enter on a fault to go to its box. A fault fails the condition.
Segregation, overstows and heavy boxes on light ones are advice. Segregation is by class alone, so check each substance in the IMDG Code.";
