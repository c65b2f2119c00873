// Menus for picking the columns of the staff list that the design came from, or that was just refused.
const ROLE_LABELS = {
  name: "Name",
  id: "Id",
  manager: "Manager",
  department: "Department",
  location: "Location",
  effort_cost: "Effort cost",
  accuracy: "Accuracy",
  title: "Job title",
  grade: "Grade",
  status: "Status",
  date: "Date of the row",
};
const ROLES_IN_PARTS = ["name", "department"]; // which get a spare menu, for a last name or a smaller unit

// Picking a column opens the file once more.
function showColumns(/** @type {Sheet | undefined} */ sheet, /** @type {Design} */ design) {
  const box = byId("columns");
  box.hidden = !sheet;
  if (!sheet) return;
  const { file } = sheet;
  const { headers, roles } = sheet.menus;
  const picks = { ...file.columns }; // which add up, if several come before an answer
  const lines = Object.entries(roles).map(([role, used = []]) => {
    const slots = !used.length || ROLES_IN_PARTS.includes(role) ? [...used, ""] : used;
    const onchange = () => {
      picks[role] = selects.map(({ value }) => value).filter(Boolean);
      design.open({ file: { ...file, columns: { ...picks } } });
    };
    const selects = slots.map((header, index) => {
      const label = `${ROLE_LABELS[role]} column${index ? ` ${index + 1}` : ""}`;
      const none = new Option(index && !header ? "add another…" : "none", "");
      const options = headers.map((each) => new Option(each, each, false, each === header));
      return element(
        "select",
        { "aria-label": label, "data-focus": `column-${role}-${index}`, onchange },
        none,
        options,
      );
    });
    return element("div.column", element("span", ROLE_LABELS[role]), element("div", selects));
  });
  box.querySelector("summary").textContent = `Columns of ${file.name}`;
  refill(byId("column-menus"), lines);
  const lacking = !roles.location?.length && !(roles.manager?.length && roles.department?.length);
  box.open = Boolean(sheet === design.refusedSheet || lacking || file.columns);
}
