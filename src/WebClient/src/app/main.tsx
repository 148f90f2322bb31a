import { adoptKeyFromLink, findCourseOfPage } from "../shared/access/keys";
import { App } from "./App";
import { mount } from "./mount";
import "./styles/all.css";

// Pasting a link with a key over the open page changes only the fragment, which loads nothing.
addEventListener("hashchange", () => {
  if (/^#(key|seat)=/.test(location.hash)) location.reload();
});

// A student's page reads its own key, which is neither the admin's nor a host's.
if (/^\/student\/?$/i.test(location.pathname)) {
  mount(<App />);
} else {
  void adoptKeyFromLink()
    .then(findCourseOfPage)
    .then(() => mount(<App />));
}
